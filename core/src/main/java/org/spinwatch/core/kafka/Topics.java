package org.spinwatch.core.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;

/** The topics, and how each is kept. */
public final class Topics {
    /** {@code Chunk}s by station: the matchers' queue, which the archive is made from. */
    public static final String AUDIO = "spinwatch.audio";

    /** Blocks of compressed audio by station: the archive. */
    public static final String KEPT_AUDIO = "spinwatch.audio.kept";

    /** Blocks of the plays' own audio by station, which outlive the archive. */
    public static final String EVIDENCE = "spinwatch.evidence";

    /** Where the blocks of those two topics lie; compacted. One partition. */
    public static final String REELS = "spinwatch.reels";

    /** The latest re-scan, and how far it has come; compacted. One partition. */
    public static final String RESCANS = "spinwatch.rescans";

    /** {@code Event.Played} and {@code Event.Review} by station, for good. One partition, and so one order. */
    public static final String PLAYS = "spinwatch.plays";

    /** {@code Event.Health} by station, for good. One partition. */
    public static final String HEALTH = "spinwatch.health";

    /** Catalogue entries by track id; compacted. One partition. */
    public static final String CATALOG = "spinwatch.catalog";

    /** Fingerprints in parts, partitioned by track id; compacted. */
    public static final String FINGERPRINTS = "spinwatch.fingerprints";

    /** {@code Station}s by id; compacted. */
    public static final String STATIONS = "spinwatch.stations";

    /** The signs of life of feeds, by station; compacted. One partition. */
    public static final String FEEDS = "spinwatch.feeds";

    /** Subscriptions by id; compacted. One partition. */
    public static final String SUBSCRIPTIONS = "spinwatch.subscriptions";

    /** Alerts on their way; compacted, and dropped after 30 days. One partition. */
    public static final String DELIVERIES = "spinwatch.deliveries";

    /** What the alert rules remember; compacted. One partition. */
    public static final String ALERT_STATE = "spinwatch.alert-state";

    /** Stored bookings by their campaign's id; compacted. One partition. */
    public static final String CAMPAIGNS = "spinwatch.campaigns";

    /** {@code Event.Missed} by station, for good. One partition. */
    public static final String SPOTS = "spinwatch.spots";

    /** Report layouts by name; compacted. One partition. */
    public static final String LAYOUTS = "spinwatch.layouts";

    /** What discovery has found, and what users have made of it; compacted. One partition. */
    public static final String ITEMS = "spinwatch.items";

    /** {@code Event.Found} by station, for good. One partition. */
    public static final String FINDS = "spinwatch.finds";

    /** What discovery remembers of unidentified audio, by station. It sets the limits itself. One partition. */
    public static final String SKETCHES = "spinwatch.sketches";

    /** See {@link Unreadable}. Kept for 30 days, up to 256 MB. */
    public static final String UNREADABLE = "spinwatch.unreadable";

    private static final String POLICY = "cleanup.policy";
    private static final String RETENTION_MS = "retention.ms";
    private static final String RETENTION_BYTES = "retention.bytes";
    private static final String SEGMENT_BYTES = "segment.bytes";
    private static final String SMALL_SEGMENT = Integer.toString(32 << 20);
    private static final String MONTH = Long.toString(Duration.ofDays(30).toMillis());

    private Topics() {}

    /** Every topic as it is first made. Those of audio have no limits until the user's are applied. */
    static List<NewTopic> layout(int partitions, short replicas) {
        Map<String, String> forGood = Map.of(POLICY, "delete", RETENTION_MS, "-1", RETENTION_BYTES, "-1");
        // A projection that was offline for longer than tombstones are kept would miss removals.
        Map<String, String> compacted = Map.of(
                POLICY,
                "compact",
                SEGMENT_BYTES,
                SMALL_SEGMENT,
                "delete.retention.ms",
                Long.toString(Duration.ofDays(3650).toMillis()));
        // These are read whole, and their keys are written again and again.
        Map<String, String> brief = Map.of(POLICY, "compact", SEGMENT_BYTES, Integer.toString(4 << 20));
        Map<String, String> recent =
                Map.of(POLICY, "compact,delete", SEGMENT_BYTES, SMALL_SEGMENT, RETENTION_MS, MONTH);
        Map<String, String> bounded = Map.of(
                POLICY,
                "delete",
                SEGMENT_BYTES,
                SMALL_SEGMENT,
                RETENTION_MS,
                MONTH,
                RETENTION_BYTES,
                Integer.toString(224 << 20));
        Map<String, String> large = new HashMap<>(compacted);
        large.put("max.message.bytes", Integer.toString(16 << 20));
        return List.of(
                topic(AUDIO, partitions, replicas, forGood),
                topic(KEPT_AUDIO, partitions, replicas, forGood),
                topic(EVIDENCE, partitions, replicas, forGood),
                topic(REELS, 1, replicas, brief),
                topic(RESCANS, 1, replicas, brief),
                topic(PLAYS, 1, replicas, forGood),
                topic(HEALTH, 1, replicas, forGood),
                topic(CATALOG, 1, replicas, compacted),
                topic(FINGERPRINTS, partitions, replicas, compacted),
                topic(STATIONS, partitions, replicas, compacted),
                topic(FEEDS, 1, replicas, brief),
                topic(SUBSCRIPTIONS, 1, replicas, compacted),
                topic(LAYOUTS, 1, replicas, compacted),
                topic(DELIVERIES, 1, replicas, recent),
                topic(ALERT_STATE, 1, replicas, Map.of(POLICY, "compact", SEGMENT_BYTES, SMALL_SEGMENT)),
                topic(CAMPAIGNS, 1, replicas, large),
                topic(SPOTS, 1, replicas, forGood),
                topic(ITEMS, 1, replicas, compacted),
                topic(FINDS, 1, replicas, forGood),
                topic(SKETCHES, 1, replicas, bounded),
                topic(UNREADABLE, 1, replicas, bounded));
    }

    private static NewTopic topic(String name, int partitions, short replicas, Map<String, String> keeping) {
        Map<String, String> configs = new HashMap<>(keeping);
        configs.put("min.insync.replicas", Integer.toString(Cluster.inSyncReplicas(replicas)));
        configs.put("message.timestamp.type", "CreateTime");
        return new NewTopic(name, partitions, replicas).configs(configs);
    }
}
