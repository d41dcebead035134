package org.spinwatch.stream;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.Stores;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.monitor.Outlet;
import org.spinwatch.stream.queue.Absence;
import org.spinwatch.stream.queue.ChunkSource;
import org.spinwatch.stream.shard.ShardResult;

/** The topology. The store's name is part of its changelog's, so changing it strands the state. */
final class MatchTopology {
    static final String STORE = "stations";

    static final String COMPACTION_LAG_MILLIS = "30000";

    private static final String SOURCE = "audio";
    private static final String PROCESSOR = "match";

    /**
     * Every chunk writes to the changelog, and only closed segments are compacted. Small ones keep it near the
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

    /** Chunks in, events out: the topology of the ordinary matcher, and of the judge. */
    static Topology build(MatchCatalog catalog, Absence absence, ChunkSource queue, MatchMeters meters) {
        Outlet outlet = new EventOutlet(meters);
        Topology topology = matching(() -> new MatchProcessor(catalog, absence, queue, meters, outlet));
        for (String topic : List.of(Topics.PLAYS, Topics.HEALTH, Topics.UNREADABLE)) {
            topology.addSink(topic, topic, new StringSerializer(), new ByteArraySerializer(), PROCESSOR);
        }
        return topology;
    }

    /** Chunks in, what was {@link ShardResult} out. The judge does the metering. */
    @SuppressWarnings("removal") // The only abstract method of a partitioner is the deprecated one.
    static Topology ofScouts(MatchCatalog catalog, Absence absence, ChunkSource queue, String topic) {
        MatchMeters unread = new MatchMeters(new CompositeMeterRegistry());
        StreamPartitioner<String, byte[]> byKey =
                (name, key, value, count) -> Optional.of(Set.of(Integer.parseInt(key)));
        return matching(() -> new MatchProcessor(catalog, absence, queue, unread, ShardResult.OUTLET))
                .addSink(topic, topic, new StringSerializer(), new ByteArraySerializer(), byKey, PROCESSOR);
    }

    private static Topology matching(ProcessorSupplier<String, byte[], String, byte[]> processor) {
        Serde<String> keys = Serdes.String();
        Serde<byte[]> values = Serdes.ByteArray();
        return new Topology()
                .addSource(SOURCE, keys.deserializer(), values.deserializer(), Topics.AUDIO)
                .addProcessor(PROCESSOR, processor, SOURCE)
                .addStateStore(
                        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), keys, values)
                                .withLoggingEnabled(CHANGELOG),
                        PROCESSOR);
    }
}
