package org.spinwatch.core.kafka;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.FormatException;

/** A compacted topic as a table, which each call reads afresh. Holds no connection. */
public final class TopicTable<T> {
    private final Cluster cluster;
    private final String topic;
    private final Function<byte[], T> decoder;

    /** The decoder throws {@link FormatException} for what it cannot read. */
    public TopicTable(Cluster cluster, String topic, Function<byte[], T> decoder) {
        this.cluster = cluster;
        this.topic = topic;
        this.decoder = decoder;
    }

    /**
     * The values by key, each decoded when the stream comes to it. A corrupt one is passed over with a warning. One that
     * is too new throws, since the list would be wrong without it.
     */
    public Stream<T> values() {
        return Follower.readAll(cluster, topic).entrySet().stream().flatMap(record -> {
            try {
                return Stream.of(decoder.apply(record.getValue()));
            } catch (FormatException e) {
                e.rethrowIfTooNew();
                LoggerFactory.getLogger(TopicTable.class)
                        .warn("Passing over {} in {}: {}", record.getKey(), topic, e.getMessage());
                return Stream.empty();
            }
        });
    }

    /** Those of unreadable values too. */
    public Set<String> keys() {
        return Follower.readAll(cluster, topic).keySet();
    }

    /** Throws {@link FormatException} if the value cannot be read. */
    public Optional<T> find(String key) {
        return Optional.ofNullable(Follower.readAll(cluster, topic).get(key)).map(decoder);
    }

    /** Removes a value, readable or not, and says whether there was one. */
    public boolean remove(String key) {
        boolean known = keys().contains(key);
        if (known) {
            cluster.send(List.of(new ProducerRecord<String, byte[]>(topic, key, null)));
        }
        return known;
    }
}
