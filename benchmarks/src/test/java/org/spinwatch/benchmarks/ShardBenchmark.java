package org.spinwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.index.IndexRole;
import org.spinwatch.index.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Holds shards against one matcher, on one large catalogue and the same live stations. */
@Command(
        name = "bench shards",
        description = "Monitor live stations with one matcher, change to shards while they run, and compare the two.",
        footer = "%nExits with 1 unless every track is one play, also during the change.")
final class ShardBenchmark extends Benchmark {
    private static final int MARGIN_SECONDS = 15;

    @Option(names = "--music", paramLabel = "DIR", required = true, description = "What airs, and fills the catalogue.")
    Path music;

    @Option(names = "--tracks", paramLabel = "N", description = "Default: 30000, which takes about 40 GB.")
    int tracks = 30_000;

    @Option(names = "--shards", paramLabel = "N", description = "Default: 3.")
    int shards = 3;

    @Option(names = "--stations", paramLabel = "N", description = "Default: 40.")
    int stations = 40;

    @Option(names = "--seconds", paramLabel = "N", description = "Of each measurement; 0 only prepares. Default: 120.")
    int seconds = 120;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            required = true,
            description = "Keep the data here, for a later run too.")
    Path work;

    public static void main(String[] args) {
        new ShardBenchmark().runAndExit(Level.WARNING, args);
    }

    @Override
    public Integer call() throws Exception {
        Rig rig = new Rig(work, launcher, "");
        List<Shard> split = IntStream.rangeClosed(1, shards)
                .mapToObj(number -> new Shard(number, shards))
                .toList();
        prepare(rig, split);
        if (seconds == 0) {
            return 0;
        }
        Instant began = Instant.now();
        Programme programme = rig.goOnAir(stations, false, music);
        Process hub = rig.run("--roles", "ingest,dashboard");
        rig.await(hub, "(Ready)");
        Cluster cluster = new Cluster(rig.await(hub, "Kafka: +(\\S+)"), Map.of());
        Score score = new Score(programme);
        Stations list = new Stations(cluster);
        try (Admin admin = cluster.admin();
                Follower events = Follower.start(cluster, "bench", List.of(Topics.PLAYS), Map.of(), score::accept)) {
            events.awaitCaughtUp();
            // An earlier run's open plays end once its stations are back.
            score.ignoreBefore(began);
            Vitals vitals = new Vitals(hub, "", admin, stations);
            List<Process> matchers = start(rig, List.of(Shard.WHOLE));
            list.put(IntStream.range(0, stations)
                    .mapToObj(i -> new Station(Programme.id(i), rig.radio() + i + "/", null, null, null, List.of()))
                    .toList());
            Instant from = Instant.now().plusSeconds(MARGIN_SECONDS);
            measure(rig, List.of(Shard.WHOLE), matchers, vitals, score);
            matchers.forEach(Process::destroy);
            matchers.forEach(matcher -> matcher.onExit().join());
            measure(rig, split, start(rig, split), vitals, score);
            Score.Tally all = score.tally(station -> true, from, Instant.now().minusSeconds(MARGIN_SECONDS));
            System.out.println("The whole run, with the change: " + all);
            return all.isPerfect() ? 0 : 1;
        }
    }

    private void prepare(Rig rig, List<Shard> split) throws Exception {
        Path done = work.resolve("prepared");
        if (Files.exists(done)) {
            return;
        }
        Programme.produce(work.resolve("catalog"), music);
        rig.call("catalog", "add", work.resolve("catalog").toString());
        try (Stream<Path> files = Files.list(music)) {
            new Filler(files.sorted().toList()).fill(rig.data(), tracks);
        }
        try (Connection connection = Connection.open(ClusterSettings.in(rig.data()))) {
            Cluster cluster = connection.cluster();
            for (Shard shard :
                    Stream.concat(Stream.of(Shard.WHOLE), split.stream()).toList()) {
                System.err.println("Building the index of " + shard);
                try (IndexRole index = new IndexRole(cluster, index(rig, shard), shard)) {
                    index.start();
                    index.awaitCaughtUp();
                }
            }
        }
        Files.createFile(done);
    }

    private static List<Process> start(Rig rig, List<Shard> shards) throws IOException, InterruptedException {
        List<Process> matchers = new ArrayList<>();
        for (Shard shard : shards) {
            matchers.add(rig.runAs("matcher" + shard.suffix(), "--roles", "matcher", "--shard", shard.toString()));
        }
        for (int i = 0; i < shards.size(); i++) {
            rig.await(matchers.get(i), "matcher" + shards.get(i).suffix(), "(Ready)");
        }
        return matchers;
    }

    /** Begins once the matchers have caught up, and have had a little longer to be compiled. */
    private void measure(Rig rig, List<Shard> shards, List<Process> matchers, Vitals vitals, Score score)
            throws Exception {
        for (int waited = 0; waited < 300 && vitals.lagSeconds() > 3; waited++) {
            TimeUnit.SECONDS.sleep(1);
        }
        TimeUnit.SECONDS.sleep(2 * MARGIN_SECONDS);
        Instant from = Instant.now();
        List<Duration> before = matchers.stream().map(ShardBenchmark::cpu).toList();
        TimeUnit.SECONDS.sleep(seconds);
        System.out.println("    shard  index MB   CPU %  private MB  mapped MB");
        for (int i = 0; i < shards.size(); i++) {
            Process matcher = matchers.get(i);
            try (Stream<Path> files = Files.walk(index(rig, shards.get(i)))) {
                System.out.printf(
                        "%9s%10.0f%8.1f%12.0f%11.0f%n",
                        shards.get(i),
                        files.mapToLong(file -> file.toFile().length()).sum() / 1e6,
                        cpu(matcher).minus(before.get(i)).toMillis() / 10.0 / seconds,
                        Vitals.megabytes(matcher, "RssAnon:"),
                        Vitals.megabytes(matcher, "RssFile:"));
            }
        }
        Score.Tally tally = score.tally(station -> true, from, Instant.now().minusSeconds(MARGIN_SECONDS));
        System.out.printf("%s; lag %.1f s%n  %s%n", tally, vitals.lagSeconds(), tally.timing());
    }

    private static Duration cpu(Process process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private static Path index(Rig rig, Shard shard) {
        return rig.data().resolve("index" + shard.suffix());
    }
}
