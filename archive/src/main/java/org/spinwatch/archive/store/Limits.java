package org.spinwatch.archive.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;

/**
 * How much audio is kept. The limits are stored as the topics' own {@code retention.ms} and {@code retention.bytes}, so
 * that all processes agree on them, and a run without the flags changes nothing.
 *
 * @param bytes the budget of the archive and the queue together
 */
public record Limits(Duration age, long bytes, Duration evidenceAge, long evidenceBytes, int partitions) {
    public static final long LEAST_BYTES = 50_000_000;

    /** Audio in the queue that everyone has read may take one part in this many of the room. */
    public static final int QUEUE_PARTS = 20;

    private static final Duration DEFAULT_AGE = Duration.ofDays(90);
    private static final Duration DEFAULT_EVIDENCE_AGE = Duration.ofDays(400);
    private static final long DEFAULT_BYTES = 10_000_000_000L;

    /** What the first release stored when it was given no age. */
    private static final Duration FIRST_DEFAULT_AGE = Duration.ofDays(2);

    /** Evidence had one part in this many of a budget for all audio, and starts with as much beside a given one. */
    private static final int EVIDENCE_PARTS = 5;

    /** The rest is for audio that arrives before the broker has deleted its files. */
    private static final double FILL = 0.9;

    /** Three bits a sample at 8 kHz, and the chunks' heads. */
    private static final double BYTES_A_SECOND = 3_100;

    private static final String MILLIS = "retention.ms";
    private static final String BYTES = "retention.bytes";

    /** The stored limits, with the defaults where there are none yet. */
    public static Limits read(Cluster cluster, Offsets offsets) {
        return of(configs(cluster, offsets), null, offsets);
    }

    /** Stores the limits that are given, and the defaults where there are none yet. */
    public static Limits change(
            Cluster cluster,
            Offsets offsets,
            @Nullable Duration age,
            @Nullable Long bytes,
            @Nullable Duration evidenceAge,
            @Nullable Long evidenceBytes) {
        Map<String, Config> configs = configs(cluster, offsets);
        Limits old = of(configs, bytes, offsets);
        // A settings file may still give the figure that was split, and must not raise the total by that.
        long archiveBytes = bytes == null || (evidenceBytes == null && old.isSplitOf(bytes)) ? old.bytes : bytes;
        Limits limits = new Limits(
                Objects.requireNonNullElse(age, old.age),
                archiveBytes,
                Objects.requireNonNullElse(evidenceAge, old.evidenceAge),
                Objects.requireNonNullElse(evidenceBytes, old.evidenceBytes),
                old.partitions);
        // Until the evidence has a budget, the queue's limits count, so a crash in between changes nothing.
        limits.set(cluster, offsets, configs, Topics.KEPT_AUDIO, limits.age, limits.bytes);
        limits.set(cluster, offsets, configs, Topics.EVIDENCE, limits.evidenceAge, limits.evidenceBytes);
        limits.set(cluster, offsets, configs, Topics.AUDIO, limits.age, limits.bytes);
        return limits;
    }

    /** Earlier releases stored one budget for all audio, which is split here: {@code given}, or else the stored one. */
    private static Limits of(Map<String, Config> configs, @Nullable Long given, Offsets offsets) {
        int partitions = offsets.partitions(Topics.AUDIO).size();
        Long evidenceMillis = stored(configs, Topics.EVIDENCE, MILLIS);
        Long evidenceBytes = stored(configs, Topics.EVIDENCE, BYTES);
        String archive = evidenceBytes == null || stored(configs, Topics.KEPT_AUDIO, BYTES) == null
                ? Topics.AUDIO
                : Topics.KEPT_AUDIO;
        Long millis = stored(configs, archive, MILLIS);
        Long bytes = stored(configs, archive, BYTES);
        Duration age = millis == null || (evidenceMillis == null && millis == FIRST_DEFAULT_AGE.toMillis())
                ? DEFAULT_AGE
                : Duration.ofMillis(millis);
        Duration evidenceAge = evidenceMillis == null ? DEFAULT_EVIDENCE_AGE : Duration.ofMillis(evidenceMillis);
        if (evidenceBytes == null && bytes != null) {
            long all = Objects.requireNonNullElse(given, bytes);
            return new Limits(age, all - all / EVIDENCE_PARTS, evidenceAge, all / EVIDENCE_PARTS, partitions);
        }
        long firstEvidenceBytes = given == null ? DEFAULT_BYTES : given / EVIDENCE_PARTS;
        return new Limits(
                age,
                Objects.requireNonNullElse(bytes, Objects.requireNonNullElse(given, DEFAULT_BYTES)),
                evidenceAge,
                Objects.requireNonNullElse(evidenceBytes, firstEvidenceBytes),
                partitions);
    }

    private boolean isSplitOf(long all) {
        return evidenceBytes == all / EVIDENCE_PARTS && bytes == all - evidenceBytes;
    }

    /** How much evidence there may be, so that its files stay within its budget. */
    public long evidenceRoom() {
        return room(evidenceBytes, segment(evidenceBytes));
    }

    /** How much the archive and the queue may hold together. */
    public long room() {
        return room(bytes, 2 * segment(bytes));
    }

    /** The same with less to spare, before audio is lost that has not been matched or compressed. */
    public long backlogRoom() {
        return room(bytes, segment(bytes));
    }

    /** How far back the archive reaches once it is full, if that many stations are heard all the time. */
    public Duration reach(int stations) {
        double seconds = room() * (1 - 1.0 / QUEUE_PARTS) / BYTES_A_SECOND / Math.max(1, stations);
        return seconds < age.toSeconds() ? Duration.ofSeconds((long) seconds) : age;
    }

    /** Kafka frees whole segments, so each partition may hold up to one of deleted audio. */
    private long room(long budget, long segments) {
        return (long) (FILL * Math.max(budget / 2, budget - segments * partitions));
    }

    private long segment(long budget) {
        return Math.max(1 << 20, Math.min(32 << 20, budget / 50 / partitions));
    }

    private void set(
            Cluster cluster, Offsets offsets, Map<String, Config> configs, String topic, Duration kept, long budget) {
        Collection<AlterConfigOp> changes = new ArrayList<>();
        Map.of(
                        MILLIS,
                        kept.toMillis(),
                        BYTES,
                        budget,
                        "segment.bytes",
                        segment(budget),
                        "segment.ms",
                        Math.max(1_000, kept.toMillis() / 20),
                        "file.delete.delay.ms",
                        1_000L)
                .forEach((name, value) -> {
                    if (!value.equals(stored(configs, topic, name))) {
                        changes.add(
                                new AlterConfigOp(new ConfigEntry(name, value.toString()), AlterConfigOp.OpType.SET));
                    }
                });
        if (!changes.isEmpty()) {
            cluster.await(offsets.admin()
                    .incrementalAlterConfigs(Map.of(resource(topic), changes))
                    .all());
        }
    }

    private static Map<String, Config> configs(Cluster cluster, Offsets offsets) {
        List<ConfigResource> topics =
                List.of(resource(Topics.AUDIO), resource(Topics.KEPT_AUDIO), resource(Topics.EVIDENCE));
        Map<String, Config> configs = new HashMap<>();
        cluster.await(offsets.admin().describeConfigs(topics).all())
                .forEach((topic, config) -> configs.put(topic.name(), config));
        return configs;
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    /** Null for no limit. */
    private static @Nullable Long stored(Map<String, Config> configs, String topic, String name) {
        long value = Long.parseLong(
                Objects.requireNonNull(configs.get(topic)).get(name).value());
        return value > 0 ? value : null;
    }
}
