package org.spinwatch.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the real launcher against live stations that another process serves on loopback, and measures it. */
@Command(
        name = "bench live",
        description = "Monitor generated live stations with one 'spinwatch run', and report lag, delay and memory.",
        footer =
                "%nExits with 1 unless every track on a station without faults is one play, no play is false or doubled, and"
                        + " at most 2%% of the tracks on stations with faults are set aside.")
final class LiveBenchmark extends Benchmark {
    /** Tracks that go on air this near either end of the run are not counted. */
    private static final int MARGIN_SECONDS = 20;

    /** A track's length, and the time for which its play then waits for a station that has gone away. */
    private static final int LONGEST_OPEN_SECONDS = Programme.SLOT_SECONDS + 90;

    private static final double MAX_SET_ASIDE = 0.02;

    @Option(names = "--stations", paramLabel = "N", description = "Default: 200.")
    int stations = 200;

    @Option(names = "--minutes", paramLabel = "N", description = "Default: 10.")
    int minutes = 10;

    @Option(
            names = "--faults",
            description =
                    "Soak: give stations the habits of real ones and every second one faults, add and remove a station, and"
                            + " collect garbage before each measurement.")
    boolean faults;

    @Option(names = "--roles", paramLabel = "ROLES", description = "As for 'run'. Default: all.")
    String roles;

    @Option(names = "--music", paramLabel = "DIR", description = "Air excerpts of these files, not composed tunes.")
    Path music;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            required = true,
            description = "Keep the data and logs in this empty folder.")
    Path work;

    public static void main(String[] args) {
        new LiveBenchmark().runAndExit(Level.WARNING, args);
    }

    @Override
    public Integer call() throws Exception {
        Rig rig = new Rig(work, launcher, faults ? "-XX:+AlwaysPreTouch" : "");
        Programme programme = rig.goOnAir(stations, faults, music);
        Process monitor = roles == null ? rig.run() : rig.run("--roles", roles);
        rig.await(monitor, "(Ready)");
        Cluster cluster = new Cluster(rig.await(monitor, "Kafka: +(\\S+)"), Map.of());
        String dashboard = rig.await(monitor, "Dashboard: +(\\S+)");
        Score score = new Score(programme);
        try (Admin admin = cluster.admin();
                Writes writes = new Writes(rig.data().resolve("kafka"));
                Follower events = Follower.start(
                        cluster, "bench", List.of(Topics.PLAYS, Topics.HEALTH), Map.of(), score::accept)) {
            events.awaitCaughtUp();
            Stations list = new Stations(cluster);
            list.put(IntStream.range(0, stations)
                    .mapToObj(i -> new Station(Programme.id(i), rig.radio() + i + "/", null, null, null, List.of()))
                    .toList());
            Instant from = Instant.now().plusSeconds(MARGIN_SECONDS);
            watch(new Vitals(monitor, dashboard, admin, stations), list, rig.radio());
            Instant to = Instant.now().minusSeconds(MARGIN_SECONDS);
            if (faults) {
                // A play that may be an advert for new listeners is announced only when it ends.
                TimeUnit.SECONDS.sleep(LONGEST_OPEN_SECONDS);
                // On a busy machine, a play that is late must not pass for a miss.
                new CommitLag(admin).awaitMatched(Duration.ofMinutes(10));
                events.sync();
            }
            System.out.printf("Written to Kafka for matching: %.2f times the audio%n", writes.forMatching());
            Instant middle = from.plus(Duration.between(from, to).dividedBy(2));
            System.out.println("Second half: "
                    + score.tally(i -> !faults || !Programme.faulty(i), middle, to)
                            .timing());
            System.out.println("Events: " + score.counts());
            List<String> struck = Files.readAllLines(rig.log("radio"));
            boolean right = true;
            if (faults) {
                System.out.println("Faults: "
                        + struck.stream()
                                .filter(line -> line.startsWith("fault"))
                                .count());
                Score.Tally tally = report("Stations with faults", score.tally(Programme::faulty, from, to), struck);
                right = tally.doubled() + tally.falsePlays() == 0 && tally.setAside() <= MAX_SET_ASIDE * tally.aired();
            }
            Score.Tally tally = score.tally(i -> !faults || !Programme.faulty(i), from, to);
            return report("Stations without faults", tally, struck).isPerfect() && right ? 0 : 1;
        }
    }

    private Score.Tally report(String name, Score.Tally tally, List<String> struck) {
        System.out.printf("%s: %s%n  %s%n", name, tally, tally.timing());
        for (Score.Miss miss : faults ? tally.misses() : List.<Score.Miss>of()) {
            System.out.printf(
                    "  Missed on %s (%s) at %s: %s%s%n",
                    Programme.id(miss.station()),
                    Habit.of(miss.station()),
                    miss.airs(),
                    Faults.around(struck, miss.station(), miss.airs()),
                    miss.setAside() == null ? "" : "; set aside: " + miss.setAside());
        }
        return tally;
    }

    private void watch(Vitals vitals, Stations list, String radio) throws Exception {
        System.out.println("   minute"
                + Vitals.COLUMNS.stream()
                        .map(name -> String.format("%10s", name))
                        .collect(Collectors.joining()));
        List<double[]> rows = new ArrayList<>();
        long began = System.nanoTime();
        for (int minute = 1; minute <= minutes; minute++) {
            if (faults) {
                list.put(List.of(new Station(
                        "visitor-" + minute, radio + minute % stations + "/", null, null, null, List.of())));
                TimeUnit.SECONDS.sleep(30);
                list.remove("visitor-" + minute);
            }
            TimeUnit.NANOSECONDS.sleep(began + TimeUnit.MINUTES.toNanos(minute) - System.nanoTime());
            rows.add(vitals.take(faults));
            print(Integer.toString(minute), rows.subList(minute - 1, minute));
        }
        if (minutes >= 3) {
            System.out.println("Means of each third of the run:");
            for (int third = 0; third < 3; third++) {
                int first = third * minutes / 3;
                int last = (third + 1) * minutes / 3;
                print((first + 1) + "-" + last, rows.subList(first, last));
            }
        }
        System.out.printf("Peak RSS: %.0f MB%n", vitals.peakRssMegabytes());
    }

    private static void print(String label, List<double[]> rows) {
        System.out.printf("%9s", label);
        for (int i = 0; i < Vitals.COLUMNS.size(); i++) {
            int column = i;
            System.out.printf(
                    "%10.1f",
                    rows.stream().mapToDouble(row -> row[column]).average().orElseThrow());
        }
        System.out.println();
    }
}
