package org.spinwatch.stream;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import org.spinwatch.events.Topics;

/** The topology. The store's name is part of its changelog's, so changing it strands the state. */
final class MatchTopology {
    static final String STORE = "stations";

    static final String COMPACTION_LAG_MILLIS = "30000";

    private static final String SOURCE = "audio";
    private static final String PROCESSOR = "match";

    /**
     * Every chunk passes through the changelog, and only closed segments are compacted. Small ones keep it near the
     * size of the live state, and restarts quick. The latest half minute is left alone, since the mending of a power
     * cut may go back to an earlier value.
     */
    private static final Map<String, String> CHANGELOG = Map.of(
            "cleanup.policy", "compact",
            "segment.bytes", Integer.toString(8 << 20),
            "min.cleanable.dirty.ratio", "0.5",
            "min.compaction.lag.ms", COMPACTION_LAG_MILLIS,
            "delete.retention.ms", "600000");

    private MatchTopology() {}

    static Topology build(Catalog catalog, Absence absence, MatchMeters meters) {
        Serde<String> keys = Serdes.String();
        Serde<byte[]> values = Serdes.ByteArray();
        Topology topology = new Topology()
                .addSource(SOURCE, keys.deserializer(), values.deserializer(), Topics.AUDIO)
                .addProcessor(PROCESSOR, () -> new MatchProcessor(catalog, absence, meters), SOURCE)
                .addStateStore(
                        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), keys, values)
                                .withLoggingEnabled(CHANGELOG),
                        PROCESSOR);
        for (String topic : List.of(Topics.PLAYS, Topics.HEALTH, Topics.UNREADABLE)) {
            topology.addSink(topic, topic, keys.serializer(), values.serializer(), PROCESSOR);
        }
        return topology;
    }
}
