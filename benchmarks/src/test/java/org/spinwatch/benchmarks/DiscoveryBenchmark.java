package org.spinwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.stream.IntStream;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the discovery role in a process of its own, beside a monitor whose catalogue explains nothing on air. */
@Command(
        name = "bench discovery",
        description = "Air unknown spots live, kill discovery once, and report its delay, its items and its cost.",
        footer = "%nExits with 1 if an item is lost, doubled, junk, announced twice or later than five minutes.")
final class DiscoveryBenchmark extends Benchmark {
    private static final int RATE = 16_000;
    private static final Encoding MP3 = Encoding.MP3.at(RATE, 1, 32_000);
    private static final Duration PROMISE = Duration.ofMinutes(5);

    /** Airings on two stations that are closer than this may be taken for a simulcast. */
    private static final Duration SIMULCAST = Duration.ofSeconds(70);

    /** A stream's times are those at which its audio arrived. */
    private static final Duration SLACK = Duration.ofSeconds(8);

    @Option(names = "--stations", paramLabel = "N", description = "Default: 20.")
    int stations = 20;

    @Option(names = "--minutes", paramLabel = "N", description = "At least 10. Default: 12.")
    int minutes = 12;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            required = true,
            description = "Keep the data and logs in this empty folder.")
    Path work;

    private record Aired(String station, int spot, Duration start, Duration end) {}

    private final Random random = new Random(1);
    private final List<Aired> aired = new ArrayList<>();
    private final Map<String, Instant> announced = new ConcurrentHashMap<>();
    private final AtomicInteger announcedTwice = new AtomicInteger();
    private Instant onAir;

    public static void main(String[] args) {
        new DiscoveryBenchmark().runAndExit(Level.WARNING, args);
    }

    @Override
    @SuppressWarnings("try") // The follower only has to run.
    public Integer call() throws Exception {
        Rig rig = new Rig(work, launcher, "");
        List<byte[]> streams = compose();
        Path catalog = Files.createDirectories(work.resolve("catalog"));
        for (int i = 0; i < 3; i++) {
            Encoding.WAV.at(RATE, 1, 0).write(catalog.resolve(i + ".wav"), tune(30), RATE, Tags.NONE);
        }
        Process monitor = rig.runAs("run", "--no-discovery", "--catalog", catalog.toString());
        rig.await(monitor, "(Ready)");
        Cluster cluster = new Cluster(rig.await(monitor, "Kafka: +(\\S+)"), Map.of());
        Process discovery = rig.runAs("discovery", "--roles", "discovery");
        onAir = Instant.now();
        try (LoopbackServer radio = new LoopbackServer((request, out) -> new Broadcast(
                                streams.get(Integer.parseInt(request.path().substring(1))),
                                MP3.bitRate(),
                                onAir,
                                at -> "")
                        .answer(request, out));
                Follower finds = Follower.start(
                        cluster,
                        "bench",
                        List.of(Topics.FINDS),
                        Map.of(),
                        records -> records.forEach(record -> announce((Event.Found) Event.decode(record.value()))))) {
            new Stations(cluster)
                    .put(IntStream.range(0, stations)
                            .mapToObj(
                                    i -> new Station(Programme.id(i), radio.url("/" + i), null, null, null, List.of()))
                            .toList());
            TimeUnit.SECONDS.sleep(minutes * 60L / 3);
            discovery.destroyForcibly().waitFor();
            System.out.println("Killed discovery after " + announced.size() + " items.");
            discovery = rig.runAs("discovery-again", "--roles", "discovery");
            TimeUnit.SECONDS.sleep(minutes * 60L / 3);
            double monitorBefore = cpu(monitor);
            double discoveryBefore = cpu(discovery);
            long seconds = minutes * 60L / 3;
            TimeUnit.SECONDS.sleep(seconds);
            double others = cpu(monitor) - monitorBefore;
            double own = cpu(discovery) - discoveryBefore;
            System.out.printf(
                    "Last third: discovery %.2f%% of a core for each station, the other roles %.2f%%; ratio %.2f%n",
                    100 * own / seconds / stations, 100 * others / seconds / stations, own / others);
            URI items = URI.create(rig.await(monitor, "Dashboard: +(\\S+)") + "api/v1/items?limit=1000");
            try (InputStream in = items.toURL().openStream()) {
                return score(Json.MAPPER.readTree(in).get("items")) ? 0 : 1;
            }
        }
    }

    private void announce(Event.Found found) {
        if (announced.putIfAbsent(found.item(), Instant.now()) != null) {
            announcedTwice.incrementAndGet();
        }
    }

    /** Each station airs spots from a common pool, with sound between them that never comes back. */
    private List<byte[]> compose() throws IOException {
        System.err.println("Composing the programmes. Logs are in " + work);
        List<byte[]> spots = new ArrayList<>();
        while (spots.size() < 5 * stations) {
            spots.add(MP3.stream(tune(20 + random.nextInt(20)), RATE, Tags.NONE));
        }
        List<byte[]> streams = new ArrayList<>();
        for (int station = 0; station < stations; station++) {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            stream.write(MP3.stream(tune(30), RATE, Tags.NONE));
            while (lengthOf(stream).toSeconds() < 60L * minutes + 60) {
                int spot = random.nextInt(spots.size());
                Duration start = lengthOf(stream);
                stream.write(spots.get(spot));
                aired.add(new Aired(Programme.id(station), spot, start, lengthOf(stream)));
                stream.write(MP3.stream(tune(5), RATE, Tags.NONE));
            }
            streams.add(stream.toByteArray());
        }
        aired.sort(Comparator.comparing(Aired::start));
        return streams;
    }

    private boolean score(JsonNode items) {
        Map<Integer, JsonNode> itemOf = new HashMap<>();
        int junk = 0;
        int doubled = announcedTwice.get();
        for (JsonNode item : items) {
            Optional<Aired> first = aired.stream()
                    .filter(airing -> isAt(item.get("audio"), airing))
                    .findAny();
            junk += first.isEmpty() ? 1 : 0;
            doubled += first.isPresent() && itemOf.putIfAbsent(first.get().spot, item) != null ? 1 : 0;
        }
        Duration due = Duration.between(onAir, Instant.now()).minus(PROMISE);
        List<Long> delays = new ArrayList<>();
        int lost = 0;
        int airings = 0;
        int noted = 0;
        for (int spot : aired.stream().map(Aired::spot).distinct().toList()) {
            List<Aired> all = aired.stream()
                    .filter(airing -> airing.spot == spot && airing.end.compareTo(due) < 0)
                    .toList();
            Optional<Aired> second = all.stream()
                    .filter(airing -> airing.start.minus(all.get(0).start).compareTo(SIMULCAST) > 0)
                    .findFirst();
            JsonNode item = itemOf.get(spot);
            if (second.isPresent() && item == null) {
                lost++;
            } else if (second.isPresent()) {
                Instant told = announced.get(item.get("id").asText());
                delays.add(Duration.between(onAir.plus(second.get().end), told).toSeconds());
                airings += all.size();
                for (JsonNode airing : item.get("airings")) {
                    noted += all.stream().anyMatch(truth -> isAt(airing, truth)) ? 1 : 0;
                }
            }
        }
        delays.sort(null);
        System.out.printf(
                "Items: %d due and found, %d lost, %d doubled, %d junk; %d of their %d airings noted%n",
                delays.size(), lost, doubled, junk, noted, airings);
        long longest = delays.get(delays.size() - 1);
        System.out.printf(
                "From the second airing's end to item.found: median %d s, longest %d s%n",
                delays.get(delays.size() / 2), longest);
        return lost + doubled + junk == 0 && longest <= PROMISE.toSeconds();
    }

    private boolean isAt(JsonNode stretch, Aired airing) {
        return stretch.get("station").asText().equals(airing.station)
                && isNear(stretch.get("start"), airing.start)
                && isNear(stretch.get("end"), airing.end);
    }

    private boolean isNear(JsonNode time, Duration place) {
        return Duration.between(onAir.plus(place), Instant.parse(time.asText()))
                        .abs()
                        .compareTo(SLACK)
                < 0;
    }

    private short[] tune(int seconds) {
        return Audio.toPcm(Tune.compose(random.nextLong(), seconds, RATE));
    }

    private static Duration lengthOf(ByteArrayOutputStream stream) {
        return Duration.ofMillis(8000L * stream.size() / MP3.bitRate());
    }

    private static double cpu(Process process) {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }
}
