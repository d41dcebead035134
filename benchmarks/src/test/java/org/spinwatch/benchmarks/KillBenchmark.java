package org.spinwatch.benchmarks;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.logging.Level;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kills a monitor of live stations again and again, at seeded moments, and starts it each time. */
@Command(
        name = "bench kills",
        description = "Kill 'spinwatch run' and start it again, many times. Every fifth kill comes during the start.",
        footer = "%nExits with 1 unless every start works without mending, no event is doubled, no play is false, and"
                + " no files pile up.")
final class KillBenchmark extends Benchmark {
    private static final int STATIONS = 4;
    private static final int LONGEST_LIFE_MILLIS = 10_000;

    @Option(names = "--kills", paramLabel = "N", description = "Default: 50.")
    int kills = 50;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            required = true,
            description = "Keep the data and logs in this empty folder.")
    Path work;

    public static void main(String[] args) {
        new KillBenchmark().runAndExit(Level.SEVERE, args);
    }

    @Override
    public Integer call() throws Exception {
        Path temporary = Files.createDirectories(work.resolve("tmp"));
        Rig rig = new Rig(work, launcher, "-Djava.io.tmpdir=" + temporary);
        Programme programme = rig.goOnAir(STATIONS, false, null);
        Process monitor = rig.run();
        new Stations(awaitReady(rig, monitor))
                .put(IntStream.range(0, STATIONS)
                        .mapToObj(i -> new Station(Programme.id(i), rig.radio() + i + "/", null, null, null, List.of()))
                        .toList());
        Instant from = Instant.now();
        Random random = new Random(1);
        List<Double> seconds = new ArrayList<>();
        for (int kill = 1; kill <= kills; kill++) {
            Thread.sleep(random.nextInt(LONGEST_LIFE_MILLIS));
            if (!monitor.isAlive()) {
                throw new IOException("the monitor ended by itself:\n" + Files.readString(rig.log("run")));
            }
            monitor.destroyForcibly().waitFor();
            long began = System.nanoTime();
            monitor = rig.run();
            if (kill % 5 != 4) {
                Cluster cluster = awaitReady(rig, monitor);
                seconds.add((System.nanoTime() - began) / 1e9);
                // So that the next kill strikes a matcher at work, however slow the machine is.
                awaitMatched(cluster);
                System.out.printf(
                        "Kill %d: ready after %.1f s, caught up after %.1f s%n",
                        kill, seconds.get(seconds.size() - 1), (System.nanoTime() - began) / 1e9);
            }
        }
        seconds.sort(null);
        System.out.printf("%d kills and starts; ready after %.1f s (median)%n", kills, seconds.get(seconds.size() / 2));
        boolean right = isLogRight(awaitMatched(awaitReady(rig, monitor)), programme, from);
        long mendings = lines(rig.data().resolve("logs"), "Mending");
        long left;
        try (Stream<Path> files = Files.walk(temporary)) {
            left = files.filter(Files::isRegularFile).count();
        }
        System.out.printf("%d logs were mended; %d temporary files are left%n", mendings, left);
        // A kill while a library is being loaded leaves it for a minute.
        return right && mendings == 0 && left <= 3 ? 0 : 1;
    }

    private static Cluster awaitReady(Rig rig, Process monitor) throws IOException, InterruptedException {
        rig.await(monitor, "(Ready)");
        return new Cluster(rig.await(monitor, "Kafka: +(\\S+)"), Map.of());
    }

    private static Cluster awaitMatched(Cluster cluster) throws InterruptedException, ExecutionException {
        try (Admin admin = cluster.admin()) {
            new CommitLag(admin).awaitMatched(Duration.ofMinutes(5));
        }
        return cluster;
    }

    /** Tracks that aired while the monitor was away are missed, which is no fault. */
    private static boolean isLogRight(Cluster cluster, Programme programme, Instant from) {
        List<ConsumerRecord<String, byte[]>> records = new CopyOnWriteArrayList<>();
        try (Follower plays = Follower.start(cluster, "bench", List.of(Topics.PLAYS), Map.of(), records::addAll)) {
            plays.awaitCaughtUp();
        }
        long repeated =
                records.stream()
                        .collect(groupingBy(
                                record -> Event.decode(record.value()).id(), counting()))
                        .values()
                        .stream()
                        .filter(count -> count > 1)
                        .count();
        System.out.printf("%d play events, %d of them more than once%n", records.size(), repeated);
        Score score = new Score(programme);
        score.accept(records);
        Score.Tally tally = score.tally(station -> true, from, Instant.now());
        System.out.println(tally);
        return tally.found() > 0 && repeated + tally.doubled() + tally.falsePlays() == 0;
    }

    private static long lines(Path folder, String text) throws IOException {
        long count = 0;
        try (Stream<Path> logs = Files.list(folder)) {
            for (Path log : logs.toList()) {
                count += Files.readAllLines(log).stream()
                        .filter(line -> line.contains(text))
                        .count();
            }
        }
        return count;
    }
}
