package org.spinwatch.archive;

import static java.util.stream.Collectors.toMap;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Role;
import org.spinwatch.events.Topics;
import org.spinwatch.events.UserException;

/**
 * Keeps the audio topic within its age and disk budget. The limits are the topic's own {@code retention.ms} and {@code
 * retention.bytes}, so all processes agree on them, and a run without the flags does not shrink the archive.
 *
 * <p>Kafka applies a size limit to each partition, and partitions hold unequal numbers of stations. So this role
 * applies it to their sum, by deleting everything before one moment: every station's audio reaches back equally far.
 */
public final class Retention implements Role {
    public static final long LEAST_BYTES = 50_000_000;

    private static final Duration DEFAULT_AGE = Duration.ofDays(2);
    private static final long DEFAULT_BYTES = 10_000_000_000L;
    private static final long CHECK_SECONDS = 5;

    /** A chunk's header and usual title, and Kafka's framing and indexes. */
    private static final int CHUNK_OVERHEAD_BYTES = 300;

    /** The rest is for audio that arrives before the broker has deleted its files. */
    private static final double FILL = 0.9;

    private static final ConfigResource TOPIC = new ConfigResource(ConfigResource.Type.TOPIC, Topics.AUDIO);

    private final Cluster cluster;
    private final long chunkBytes;
    private final MeterRegistry meters;
    private final Thread thread = new Thread(this::run, "archive");
    private volatile boolean stopped;
    private volatile long oldestMillis;

    public Retention(Cluster cluster, int sampleRate, MeterRegistry meters) {
        this.cluster = cluster;
        this.chunkBytes = 2L * sampleRate + CHUNK_OVERHEAD_BYTES;
        this.meters = meters;
        thread.setDaemon(true);
    }

    /** Sets the limits that are given, and the defaults where there are none yet. Returns them in words. */
    public String limit(@Nullable Duration age, @Nullable Long bytes) {
        Admin admin = cluster.admin();
        try {
            Config config = config(admin);
            long millis = age != null ? age.toMillis() : positiveOr(config, "retention.ms", DEFAULT_AGE.toMillis());
            long budget = bytes != null ? bytes : positiveOr(config, "retention.bytes", DEFAULT_BYTES);
            long segment = Math.max(
                    1 << 20, Math.min(256 << 20, budget / 20 / partitions(admin).size()));
            List<AlterConfigOp> changes = Map.of(
                            "retention.ms",
                            millis,
                            "retention.bytes",
                            budget,
                            "segment.bytes",
                            segment,
                            "segment.ms",
                            Math.max(1_000, millis / 20),
                            "file.delete.delay.ms",
                            1_000L)
                    .entrySet()
                    .stream()
                    .map(limit ->
                            new ConfigEntry(limit.getKey(), limit.getValue().toString()))
                    .filter(limit ->
                            !limit.value().equals(config.get(limit.name()).value()))
                    .map(limit -> new AlterConfigOp(limit, AlterConfigOp.OpType.SET))
                    .toList();
            if (!changes.isEmpty()) {
                cluster.await(
                        admin.incrementalAlterConfigs(Map.of(TOPIC, changes)).all());
            }
            return String.format(
                    Locale.ROOT,
                    "the last %s of audio, up to %s (%.1f station-hours)",
                    millis % 3_600_000 == 0 ? millis / 3_600_000 + " h" : millis / 1000 + " s",
                    budget % 1_000_000_000 == 0 ? budget / 1_000_000_000 + " GB" : budget / 1_000_000 + " MB",
                    allowedChunks(budget, segment, partitions(admin).size()) / 3600.0);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    @Override
    public void start() {
        Gauge.builder(
                        "spinwatch.archive.reach",
                        () -> oldestMillis == 0 ? 0 : (System.currentTimeMillis() - oldestMillis) / 1e3)
                .baseUnit("seconds")
                .description("The age of the oldest audio that is kept")
                .register(meters);
        thread.start();
    }

    @Override
    public boolean ready() {
        return thread.isAlive();
    }

    @Override
    public void close() {
        stopped = true;
        thread.interrupt();
    }

    private void run() {
        Admin admin = cluster.admin();
        try {
            while (!stopped) {
                try {
                    trim(admin);
                } catch (UserException e) {
                    if (!stopped) {
                        LoggerFactory.getLogger(Retention.class).warn("Cannot trim the archive: {}", e.getMessage());
                    }
                }
                TimeUnit.SECONDS.sleep(CHECK_SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private void trim(Admin admin) {
        List<TopicPartition> partitions = partitions(admin);
        Config config = config(admin);
        long allowed = allowedChunks(
                positiveOr(config, "retention.bytes", Long.MAX_VALUE),
                positiveOr(config, "segment.bytes", 0),
                partitions.size());
        Map<TopicPartition, Long> ends = new HashMap<>();
        offsets(admin, partitions, OffsetSpec.latest()).forEach((partition, end) -> ends.put(partition, end.offset()));
        Map<TopicPartition, ListOffsetsResultInfo> firsts = offsets(admin, partitions, OffsetSpec.forTimestamp(0));
        oldestMillis = firsts.values().stream()
                .filter(first -> first.offset() >= 0)
                .mapToLong(ListOffsetsResultInfo::timestamp)
                .min()
                .orElse(0);
        if (count(starts(firsts, ends), ends) <= allowed) {
            return;
        }
        long tooEarly = oldestMillis;
        // Brokers refuse records that are stamped more than an hour ahead.
        long cut = System.currentTimeMillis() + Duration.ofHours(2).toMillis();
        Map<TopicPartition, Long> kept = Map.of();
        while (cut - tooEarly > 1_000) {
            long middle = tooEarly + (cut - tooEarly) / 2;
            Map<TopicPartition, Long> starts =
                    starts(offsets(admin, partitions, OffsetSpec.forTimestamp(middle)), ends);
            if (count(starts, ends) <= allowed) {
                cut = middle;
                kept = starts;
            } else {
                tooEarly = middle;
            }
        }
        cluster.await(admin.deleteRecords(kept.entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, start -> RecordsToDelete.beforeOffset(start.getValue()))))
                .all());
    }

    /** Kafka frees whole segments, so each partition may hold up to one of deleted audio. */
    private long allowedChunks(long budget, long segment, int partitions) {
        return (long) (FILL * Math.max(budget / 2, budget - segment * partitions) / chunkBytes);
    }

    /** A partition with nothing so recent starts at its end. */
    private static Map<TopicPartition, Long> starts(
            Map<TopicPartition, ListOffsetsResultInfo> found, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> starts = new HashMap<>(ends);
        found.forEach((partition, start) -> starts.computeIfPresent(
                partition, (key, end) -> start.offset() < 0 ? end : Math.min(end, start.offset())));
        return starts;
    }

    private static long count(Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends) {
        return ends.values().stream().mapToLong(Long::longValue).sum()
                - starts.values().stream().mapToLong(Long::longValue).sum();
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(
            Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
        return cluster.await(
                admin.listOffsets(partitions.stream().collect(toMap(partition -> partition, partition -> which)))
                        .all());
    }

    private List<TopicPartition> partitions(Admin admin) {
        return cluster.partitions(admin, Topics.AUDIO);
    }

    private Config config(Admin admin) {
        return cluster.await(admin.describeConfigs(List.of(TOPIC)).all())
                .values()
                .iterator()
                .next();
    }

    private static long positiveOr(Config config, String name, long otherwise) {
        long value = Long.parseLong(config.get(name).value());
        return value > 0 ? value : otherwise;
    }
}
