package org.spinwatch.stream;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.index.IndexRole;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.queue.ChunkSource;
import org.spinwatch.stream.queue.GroupProgress;
import org.spinwatch.stream.queue.LookBack;
import org.spinwatch.stream.queue.MatcherBacklog;
import org.spinwatch.stream.shard.MergerIndex;
import org.spinwatch.stream.shard.Presence;
import org.spinwatch.stream.shard.Scouts;
import org.spinwatch.stream.shard.ShardTopics;

/**
 * Matches this process's share of the audio topic, once its index has caught up with the catalogue. With a shard it is
 * two applications: that shard's scouts, and the judge, which has the place and the state of the ordinary matcher.
 */
public final class MatcherRole implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(MatcherRole.class);
    private static final Duration READING_INTERVAL = Duration.ofSeconds(2);

    /** Brokers learn of a change of topics one by one, so another count of shards is believed after this many readings. */
    private static final int DOUBTED_READINGS = 4;

    private final Cluster cluster;
    private final Shard shard;
    private final IndexRole index;
    private final Path folder;
    private final MeterRegistry meters;
    private final UnaryOperator<Scheme> reach;
    private final Set<String> removed = ConcurrentHashMap.newKeySet();
    private final MatcherBacklog backlog = new MatcherBacklog(removed);
    private final Worker worker = new Worker("matcher", this::run);
    private final Object starting = new Object();
    private final List<StreamsApp> apps = new CopyOnWriteArrayList<>();
    private volatile @Nullable Presence presence;
    private int disagreements;

    /**
     * Searches one shard, with what {@code reach} makes of the catalogue's scheme, such as {@link Scheme#withWideReach}.
     * The index is kept in {@code indexFolder}, and {@code folder} holds this matcher's identity. Each shard needs folders
     * of its own.
     */
    public MatcherRole(
            Cluster cluster,
            Path indexFolder,
            Path folder,
            MeterRegistry meters,
            UnaryOperator<Scheme> reach,
            Shard shard) {
        this.reach = reach;
        this.cluster = cluster;
        this.shard = shard;
        this.index = new IndexRole(cluster, indexFolder, shard);
        this.folder = folder;
        this.meters = meters;
    }

    @Override
    public void start() {
        Gauge.builder("spinwatch.matcher.lag", backlog::chunks)
                .baseUnit("chunks")
                .description("Chunks in Kafka that no matcher has finished")
                .register(meters);
        worker.start();
    }

    @Override
    public boolean ready() {
        return backlog.reachable() && apps.stream().allMatch(StreamsApp::ready);
    }

    @Override
    public Optional<Throwable> failure() {
        return index.failure()
                .or(worker::failure)
                .or(() -> Optional.ofNullable(presence).flatMap(Presence::failure))
                .or(() -> apps.stream().flatMap(app -> app.failure().stream()).findFirst());
    }

    @Override
    public void close() {
        synchronized (starting) {
            worker.interrupt(Duration.ZERO);
        }
        apps.forEach(StreamsApp::close);
        Presence present = presence;
        if (present != null) {
            present.close();
        }
        index.close();
    }

    @SuppressWarnings("try") // The follower only has to stay open.
    private void run() throws InterruptedException {
        Admin admin = cluster.admin();
        try (Follower removals = Follower.start(
                cluster,
                "removals",
                List.of(Topics.STATIONS),
                Map.of(),
                records -> records.forEach(
                        record -> backlog.setRemoved(String.valueOf(record.key()), record.value() == null)))) {
            GroupProgress progress = new GroupProgress(cluster, admin);
            ShardTopics layout = new ShardTopics(cluster, admin);
            short replicas = cluster.replicas(admin);
            layout.adopt(shard, progress.partitions(), replicas);
            unlessStopped(() -> {
                presence = shard.isWhole() ? null : new Presence(cluster, shard);
                index.start();
            });
            delayCompaction(admin);
            index.awaitCaughtUp();
            Scouts scouts = shard.isWhole() ? null : new Scouts(cluster, admin, progress, shard, removed);
            startStreams(new MatcherConfig(cluster, folder, shard, replicas, progress.partitions()), scouts);
            do {
                takeReading(progress, layout, scouts);
            } while (worker.pause(READING_INTERVAL));
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Streams sets up only a changelog that it makes, and the first release's are compacted at once. */
    private void delayCompaction(Admin admin) {
        ConfigResource changelog = new ConfigResource(
                ConfigResource.Type.TOPIC, Groups.MATCHER + "-" + MatchTopology.STORE + "-changelog");
        ConfigEntry lag = new ConfigEntry("min.compaction.lag.ms", MatchTopology.COMPACTION_LAG_MILLIS);
        try {
            cluster.await(admin.incrementalAlterConfigs(
                            Map.of(changelog, List.of(new AlterConfigOp(lag, AlterConfigOp.OpType.SET))))
                    .all());
        } catch (UserException e) {
            LOG.debug("There is no changelog to set up yet", e);
        }
    }

    private void startStreams(MatcherConfig config, @Nullable Scouts scouts) throws InterruptedException {
        MatchCatalog stored = MatchCatalog.of(index.store());
        Scheme scheme = reach.apply(stored.scheme());
        List<String> unusable = index.store().unusableWith(scheme);
        if (!unusable.isEmpty()) {
            LOG.warn(
                    "{} tracks, such as {}, must be added again before they can be found",
                    unusable.size(),
                    unusable.get(0));
        }
        ChunkSource queue = LookBack.in(cluster);
        MatchCatalog catalog = scouts == null
                ? new MatchCatalog(scheme, stored.index(), stored.tracks())
                : new MatchCatalog(judgeOf(scheme), new MergerIndex(index, stored.index()), stored.tracks());
        if (scouts != null) {
            place(scouts);
            MatchCatalog own = new MatchCatalog(scheme.asScout(), stored.index(), stored.tracks());
            launch(() -> new StreamsApp(
                    MatchTopology.ofScouts(own, scouts.backlog(), queue, ShardTopics.topic(shard)),
                    config.ofScouts(),
                    new MatcherClients(Ids.keptIn(folder), cluster, Shard.WHOLE)));
        }
        launch(() -> new StreamsApp(
                MatchTopology.build(catalog, backlog, queue, new MatchMeters(meters)),
                config.ofMatchers(),
                new MatcherClients(Ids.keptIn(folder), cluster, shard)));
    }

    /** The broker may have gone away while the index was being built. */
    private static void place(Scouts scouts) throws InterruptedException {
        while (true) {
            try {
                scouts.place();
                return;
            } catch (UserException e) {
                if (!(e.getCause() instanceof RetriableException)) {
                    throw e;
                }
                LOG.warn("The matcher is waiting: {}", e.getMessage());
                Thread.sleep(READING_INTERVAL.toMillis());
            }
        }
    }

    private static Scheme judgeOf(Scheme scheme) {
        try {
            return scheme.asJudge();
        } catch (UnsupportedOperationException e) {
            throw new UserException(e.getMessage() + "; leave --shard out", e);
        }
    }

    private void launch(Supplier<StreamsApp> maker) {
        unlessStopped(() -> {
            StreamsApp app = maker.get();
            apps.add(app);
            app.start();
        });
    }

    private void unlessStopped(Runnable start) {
        synchronized (starting) {
            if (worker.active()) {
                start.run();
            }
        }
    }

    private void takeReading(GroupProgress progress, ShardTopics layout, @Nullable Scouts scouts) {
        long asked = System.currentTimeMillis();
        try {
            Map<Integer, Long> ends = progress.ends(Topics.AUDIO);
            Map<Integer, Long> done = progress.done(Groups.MATCHER);
            Optional<Integer> other = layout.counts().stream()
                    .filter(count -> count != shard.count())
                    .findFirst();
            disagreements = other.isPresent() ? disagreements + 1 : 0;
            if (disagreements >= DOUBTED_READINGS) {
                worker.fail(ShardTopics.disagreement(shard, other.orElseThrow()));
            }
            if (scouts != null) {
                scouts.update(asked, ends, done);
            }
            backlog.update(asked, ends, done);
        } catch (UserException e) {
            if (backlog.reachable() && worker.active()) {
                LOG.warn("The matcher is waiting: {}", e.getMessage());
            }
            backlog.interrupt();
            if (scouts != null) {
                scouts.backlog().interrupt();
            }
        }
    }
}
