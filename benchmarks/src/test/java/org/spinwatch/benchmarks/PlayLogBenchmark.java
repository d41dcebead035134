package org.spinwatch.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.Main;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;

/**
 * Times the API of a real {@code run} over a large log. It is not part of the test suite: docs/performance.md gives its
 * command. The data folder is kept, so that only the first run has to fill it.
 */
class PlayLogBenchmark {
    private static final int PLAYS = Integer.getInteger("plays", 5_000_000);
    private static final int STATIONS = 200;
    private static final int TRACKS = 10_000;
    private static final int OWNERS = 100;
    private static final int REPEATS = 15;
    private static final Instant FIRST = Instant.parse("2026-02-27T00:00:00Z");
    private static final String MARCH = "from=2026-03&to=2026-03&tz=Europe/London";

    @Test
    void measure() throws Exception {
        Path data =
                Path.of(System.getProperty("data", "target/play-log-" + PLAYS)).toAbsolutePath();
        try (TestBroker broker = TestBroker.start(data)) {
            if (!Files.exists(data.resolve("filled"))) {
                fill(broker);
                Files.createFile(data.resolve("filled"));
            }
            // The usual compilers, and a heap far smaller than the export.
            Map<String, String> java = Map.of("_JAVA_OPTIONS", "-Xmx128m -XX:TieredStopAtLevel=4");
            long began = System.nanoTime();
            try (Launched run = Launched.start(
                    Main.class, java, "run", "--data", data.toString(), "--roles", "dashboard", "--port", "0")) {
                await().atMost(Duration.ofHours(2))
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> run.get("/healthz").statusCode() == 200);
                System.out.printf(
                        Locale.ROOT, "Ready with %,d plays after %.0f s%n", PLAYS, (System.nanoTime() - began) / 1e9);
                System.out.printf(
                        Locale.ROOT,
                        "%-42s %9s %9s %9s %9s%n",
                        "request",
                        "plays",
                        "first ms",
                        "median ms",
                        "worst ms");
                for (Map.Entry<String, String> request : requests().entrySet()) {
                    time(run, request.getKey(), "/api/v1/" + request.getValue());
                }
                export(run.get("/healthz").uri().resolve("/api/v1/report?format=csv"));
            }
        }
    }

    private static Map<String, String> requests() {
        Map<String, String> requests = new LinkedHashMap<>();
        requests.put("floor: /session, which reads nothing", "session");
        requests.put("page: latest", "plays");
        requests.put(
                "page: deep in the log",
                "plays?cursor=" + FIRST.plus(Duration.ofDays(1)).toEpochMilli() + "_0");
        requests.put("page: station", "plays?station=station-7");
        requests.put("page: rare track", "plays?track=track-9999");
        requests.put("page: artist", "plays?artist=artist+12");
        requests.put("page: largest owner", "plays?owner=owner+0");
        requests.put("page: words in every track", "plays?q=title");
        requests.put("page: station, small owner, month", "plays?station=station-7&owner=owner+99&" + MARCH);
        requests.put("page: station and words that fit nothing", "plays?station=station-7&q=nothing");
        requests.put("month: everything", "airplay?" + MARCH);
        requests.put("month: station", "airplay?station=station-7&" + MARCH);
        requests.put("month: largest owner", "airplay?owner=owner+0&" + MARCH);
        requests.put("month: most played track", "airplay?track=track-0&" + MARCH);
        requests.put("station day", "stations/station-7/timeline?day=2026-03-01");
        return requests;
    }

    private static void time(Launched run, String name, String path) throws Exception {
        double[] millis = new double[REPEATS + 1];
        URI uri = run.get("/healthz").uri().resolve(path);
        byte[] answer = {};
        for (int i = 0; i < millis.length; i++) {
            long began = System.nanoTime();
            try (var body = uri.toURL().openStream()) {
                answer = body.readAllBytes();
            }
            millis[i] = (System.nanoTime() - began) / 1e6;
        }
        JsonNode plays = Json.MAPPER.readTree(answer).path("plays");
        Arrays.sort(millis, 1, millis.length);
        System.out.printf(
                Locale.ROOT,
                "%-42s %,9d %9.0f %9.0f %9.0f%n",
                name,
                plays.isArray() ? plays.size() : plays.asLong(),
                millis[0],
                millis[1 + REPEATS / 2],
                millis[REPEATS]);
    }

    private static void export(URI uri) throws Exception {
        long began = System.nanoTime();
        try (BufferedReader csv =
                new BufferedReader(new InputStreamReader(uri.toURL().openStream(), StandardCharsets.UTF_8))) {
            var lines = csv.lines().skip(1).mapToLong(String::length).summaryStatistics();
            assertThat(lines.getCount()).isEqualTo(PLAYS);
            System.out.printf(
                    Locale.ROOT,
                    "CSV of every play, through a 128 MB heap: %,d MB in %.0f s%n",
                    lines.getSum() / 1_000_000,
                    (System.nanoTime() - began) / 1e9);
        }
    }

    /** Each station airs a track every four minutes. Tracks' plays and owners' tracks both follow Zipf's law. */
    @SuppressWarnings("FutureReturnValueIgnored") // The export counts what arrived.
    private static void fill(TestBroker broker) {
        Random random = new Random(1);
        List<Track> tracks = IntStream.range(0, TRACKS)
                .mapToObj(i -> new Track(
                        "track-" + i,
                        "Title " + i,
                        "Artist " + i % 2_000,
                        "Album " + i / 10,
                        "Label " + i % 300,
                        String.format(Locale.ROOT, "ZZAAA26%05d", i),
                        "Owner " + zipf(random, OWNERS),
                        "song",
                        210,
                        null,
                        null,
                        null,
                        null,
                        null))
                .toList();
        List<Integer> strength = random.ints(240, 60, 100).boxed().toList();
        CatalogEntry.Source source = new CatalogEntry.Source("", 0, 0, "");
        try (Producer<String, byte[]> producer = broker.cluster()
                .producer("benchmark", Map.of("compression.type", "lz4", "batch.size", 500_000, "linger.ms", 100))) {
            tracks.forEach(track -> producer.send(new ProducerRecord<>(
                    Topics.CATALOG, track.id(), new CatalogEntry(track, 0, 0, 0, "lanes", "", source).encode())));
            for (int i = 0; i < PLAYS; i++) {
                Instant start = FIRST.plusMillis(i * 240_000L / STATIONS);
                producer.send(new Event.Played(PlayRecord.builder(
                                        Ids.of(i), "station-" + i % STATIONS, tracks.get(zipf(random, TRACKS)), start)
                                .end(start.plusSeconds(205))
                                .matchedSeconds(205)
                                .coverage(0.98)
                                .confidence(0.99)
                                .strength(strength)
                                .build())
                        .toRecord());
            }
        }
    }

    private static int zipf(Random random, int count) {
        return (int) Math.pow(count + 1.0, random.nextDouble()) - 1;
    }
}
