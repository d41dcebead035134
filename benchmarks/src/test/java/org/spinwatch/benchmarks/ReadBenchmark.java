package org.spinwatch.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the commands that only read, on a data folder whose monitor was killed, and then on one that was stopped. */
@Command(name = "bench reads", description = "Time plays, report and the lists while 'spinwatch run' is down.")
final class ReadBenchmark extends Benchmark {
    private static final int STATIONS = 20;
    private static final int RATE = 8000;
    private static final int QUEUED_SECONDS = 300;
    private static final Duration BETWEEN_PLAYS = Duration.ofMinutes(4);
    private static final List<String> COMMANDS = List.of("plays", "catalog list", "station list", "report");

    /** A command that needs the broker. */
    private static final String BASELINE = "station add last http://radio.example/";

    @Option(names = "--plays", paramLabel = "N", description = "Default: 10000.")
    int plays = 10_000;

    @Option(names = "--rounds", paramLabel = "N", description = "Default: 5.")
    int rounds = 5;

    @Option(names = "--work", paramLabel = "DIR", required = true, description = "Keep the data in this empty folder.")
    Path work;

    public static void main(String[] args) {
        new ReadBenchmark().runAndExit(Level.SEVERE, args);
    }

    @Override
    public Integer call() throws Exception {
        Rig rig = new Rig(work, launcher, "");
        Programme.produce(work.resolve("catalog"), null);
        Process monitor = rig.run("--roles", "dashboard");
        rig.await(monitor, "(Ready)");
        fill(new Cluster(rig.await(monitor, "Kafka: +(\\S+)"), Map.of()));
        time(rig, "plays");
        monitor.destroyForcibly().waitFor();

        timeAll(rig, "After a kill");
        System.out.println("With the broker");
        print("station add", time(rig, BASELINE));
        timeAll(rig, "After a stop");
        return 0;
    }

    private void timeAll(Rig rig, String heading) throws Exception {
        System.out.println(heading);
        for (String command : COMMANDS) {
            List<ProcessCost> times = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                times.add(time(rig, command));
            }
            print(command, ProcessCost.median(times));
        }
    }

    private ProcessCost time(Rig rig, String command) throws Exception {
        return ProcessCost.run(
                work,
                Map.of(),
                Stream.of(Stream.of(launcher), Stream.of(command.split(" ", -1)), Stream.of("--data", rig.data()))
                        .flatMap(words -> words)
                        .toArray());
    }

    private static void print(String command, ProcessCost time) {
        System.out.printf("  %-14s %5.2f s, %5.2f s of processor time%n", command, time.wall(), time.cpu());
    }

    private void fill(Cluster cluster) {
        new Stations(cluster)
                .put(IntStream.range(0, STATIONS)
                        .mapToObj(i ->
                                new Station(Programme.id(i), "http://radio.example/" + i, null, null, null, List.of()))
                        .toList());
        Instant now = Instant.now();
        cluster.send(IntStream.range(0, plays)
                .mapToObj(i -> play(i, now.minus(BETWEEN_PLAYS.multipliedBy((plays - i) / STATIONS + 1L))))
                .map(Event::toRecord)
                .toList());
        for (int second = 0; second < QUEUED_SECONDS; second += 30) {
            int from = second;
            cluster.send(IntStream.range(0, 30 * STATIONS)
                    .mapToObj(i -> chunk(now, from + i / STATIONS).toRecord(Programme.id(i % STATIONS)))
                    .toList());
        }
    }

    private static Chunk chunk(Instant now, int second) {
        return new Chunk(
                RATE, 1, (long) second * RATE, now.minusSeconds(QUEUED_SECONDS - second), null, new short[RATE]);
    }

    private static Event play(int number, Instant start) {
        Track track = Track.bare(Programme.track(number / STATIONS), 200);
        return new Event.Played(PlayRecord.builder("play-" + number, Programme.id(number % STATIONS), track, start)
                .end(start.plusSeconds(200))
                .matchedSeconds(200)
                .coverage(1)
                .confidence(1)
                .strength(List.of(90))
                .build());
    }
}
