package org.spinwatch.stream;

import static java.util.stream.Collectors.toMap;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Follower;
import org.spinwatch.events.Ids;
import org.spinwatch.events.Role;
import org.spinwatch.events.Topics;
import org.spinwatch.events.UserException;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.index.IndexRole;

/** Matches this process's share of the audio topic, once its index has caught up with the catalogue. */
public final class MatcherRole implements Role {
    /** The matchers' consumer group. */
    public static final String APPLICATION_ID = "spinwatch.matcher";

    private static final Logger LOG = LoggerFactory.getLogger(MatcherRole.class);
    private static final Duration READING_INTERVAL = Duration.ofSeconds(2);
    private static final int READING_TIMEOUT_MILLIS = 5_000;
    private static final Duration STOP = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final IndexRole index;
    private final Path folder;
    private final MeterRegistry meters;
    private final UnaryOperator<Scheme> reach;
    private final Backlog backlog = new Backlog();
    private final Thread thread = new Thread(this::run, "matcher");
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile @Nullable KafkaStreams streams;
    private volatile boolean hasRun;
    private volatile @Nullable Throwable failure;

    /** The index is kept in {@code indexFolder}; {@code folder} holds this matcher's identity. */
    public MatcherRole(Cluster cluster, Path indexFolder, Path folder, MeterRegistry meters) {
        this(cluster, indexFolder, folder, meters, UnaryOperator.identity());
    }

    /** Matches with what {@code reach} makes of the catalogue's scheme, such as {@link Scheme#withWideReach}. */
    public MatcherRole(
            Cluster cluster, Path indexFolder, Path folder, MeterRegistry meters, UnaryOperator<Scheme> reach) {
        this.reach = reach;
        this.cluster = cluster;
        this.index = new IndexRole(cluster, indexFolder);
        this.folder = folder;
        this.meters = meters;
        thread.setDaemon(true);
    }

    @Override
    public void start() {
        Gauge.builder("spinwatch.matcher.lag", backlog::chunks)
                .baseUnit("chunks")
                .description("Chunks in Kafka that no matcher has finished")
                .register(meters);
        index.start();
        thread.start();
    }

    @Override
    public boolean ready() {
        KafkaStreams running = streams;
        return hasRun && running != null && running.state().isRunningOrRebalancing() && backlog.reachable();
    }

    @Override
    public Optional<Throwable> failure() {
        return index.failure().or(() -> Optional.ofNullable(failure));
    }

    @Override
    public void close() {
        KafkaStreams running;
        synchronized (stopped) {
            stopped.countDown();
            running = streams;
        }
        thread.interrupt();
        if (running != null) {
            running.close(CloseOptions.timeout(STOP)
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
        index.close();
    }

    @SuppressWarnings("try") // The follower only has to stay open.
    private void run() {
        Admin admin = cluster.admin();
        try (Follower removals = Follower.start(
                cluster,
                "removals",
                List.of(Topics.STATIONS),
                Map.of(),
                records -> records.forEach(
                        record -> backlog.setRemoved(String.valueOf(record.key()), record.value() == null)))) {
            List<TopicPartition> partitions = cluster.partitions(admin, Topics.AUDIO);
            short replicas = cluster.replicas(admin);
            delayCompaction(admin);
            index.awaitCaughtUp();
            startStreams(replicas, partitions.size());
            do {
                readOffsets(admin, partitions);
            } while (!stopped.await(READING_INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException | RuntimeException | Error e) {
            if (stopped.getCount() > 0) {
                failure = e;
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Streams sets up only a changelog that it makes, and the first release's are compacted at once. */
    private void delayCompaction(Admin admin) {
        ConfigResource changelog = new ConfigResource(
                ConfigResource.Type.TOPIC, APPLICATION_ID + "-" + MatchTopology.STORE + "-changelog");
        ConfigEntry lag = new ConfigEntry("min.compaction.lag.ms", MatchTopology.COMPACTION_LAG_MILLIS);
        try {
            cluster.await(admin.incrementalAlterConfigs(
                            Map.of(changelog, List.of(new AlterConfigOp(lag, AlterConfigOp.OpType.SET))))
                    .all());
        } catch (UserException e) {
            LOG.debug("There is no changelog to set up yet", e);
        }
    }

    private void startStreams(short replicas, int partitions) {
        Catalog stored = Catalog.of(index.store());
        Catalog catalog = new Catalog(reach.apply(stored.scheme()), stored.index(), stored.tracks());
        List<String> unusable = index.store().unusableWith(catalog.scheme());
        if (!unusable.isEmpty()) {
            LOG.warn(
                    "{} tracks, such as {}, must be added again before they can be found",
                    unusable.size(),
                    unusable.get(0));
        }
        synchronized (stopped) {
            if (stopped.getCount() > 0) {
                KafkaStreams created = new KafkaStreams(
                        MatchTopology.build(catalog, backlog, new MatchMeters(meters)),
                        MatcherConfig.of(cluster, folder, replicas, partitions),
                        new MatcherClients(Ids.keptIn(folder)));
                created.setUncaughtExceptionHandler(this::threadDied);
                created.setStateListener((now, before) -> {
                    if (now == KafkaStreams.State.RUNNING) {
                        hasRun = true;
                    } else if (now == KafkaStreams.State.ERROR && failure == null) {
                        failure = new IllegalStateException("Kafka Streams has stopped");
                    }
                });
                streams = created;
                created.start();
            }
        }
    }

    /** A new thread takes up the work from the last commit, unless the cause is one that would stop it too. */
    private StreamThreadExceptionResponse threadDied(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof FencedInstanceIdException) {
                failure = new UserException("Kafka refuses the matcher: " + cause.getMessage(), thrown);
            } else if (cause instanceof UserException
                    || cause instanceof UncheckedIOException
                    || cause instanceof Error) {
                failure = cause;
            }
            if (failure != null) {
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private void readOffsets(Admin admin, List<TopicPartition> partitions) {
        long asked = System.currentTimeMillis();
        try {
            Map<Integer, Long> ends = offsets(admin, partitions, OffsetSpec.latest());
            // Audio that has expired is no longer waited for.
            Map<Integer, Long> committed = offsets(admin, partitions, OffsetSpec.earliest());
            cluster.await(admin.listConsumerGroupOffsets(
                                    APPLICATION_ID,
                                    new ListConsumerGroupOffsetsOptions().timeoutMs(READING_TIMEOUT_MILLIS))
                            .partitionsToOffsetAndMetadata())
                    .forEach((partition, done) ->
                            committed.merge(partition.partition(), done == null ? 0 : done.offset(), Math::max));
            backlog.update(asked, ends, committed);
        } catch (UserException e) {
            if (backlog.reachable() && stopped.getCount() > 0) {
                LOG.warn("The matcher is waiting: {}", e.getMessage());
            }
            backlog.interrupt();
        }
    }

    private Map<Integer, Long> offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> request =
                partitions.stream().collect(toMap(partition -> partition, partition -> which));
        Map<Integer, Long> offsets = new HashMap<>();
        cluster.await(admin.listOffsets(request, new ListOffsetsOptions().timeoutMs(READING_TIMEOUT_MILLIS))
                        .all())
                .forEach((partition, found) -> offsets.put(partition.partition(), found.offset()));
        return offsets;
    }
}
