package org.spinwatch.index;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.PartKey;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;

/** Reads the words of other shards' tracks from Kafka while they are on air, and keeps the latest. Thread-safe. */
final class RemoteFingerprints implements AutoCloseable {
    /** 64 MB: about 20 hours of tracks. */
    private static final long KEPT_WORDS = 8 << 20;

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private record Loan(int firstBlock, List<long[]> blocks) {
        static final Loan GONE = new Loan(0, List.of());

        int words() {
            return 16 + blocks.stream().mapToInt(block -> block.length).sum();
        }
    }

    private final Consumer<String, byte[]> consumer;
    private final Cache<Place, Loan> kept = Caffeine.newBuilder()
            .maximumWeight(KEPT_WORDS)
            .<Place, Loan>weigher((place, loan) -> loan.words())
            .build();

    RemoteFingerprints(Cluster cluster) {
        consumer = cluster.consumer(
                "loans", Map.of("max.partition.fetch.bytes", 1, "fetch.max.wait.ms", 0, "receive.buffer.bytes", -1));
    }

    /**
     * A block of the part at a place, or null if it has none or has been removed.
     *
     * @throws TimeoutException if the broker is away
     */
    synchronized long @Nullable [] words(Place place, long recording, int block) {
        Loan loan = kept.get(place, missing -> fetch(place, recording));
        int at = block - loan.firstBlock();
        return at >= 0 && at < loan.blocks().size() ? loan.blocks().get(at) : null;
    }

    private Loan fetch(Place place, long recording) {
        TopicPartition partition = new TopicPartition(Topics.FINGERPRINTS, place.partition());
        consumer.assign(List.of(partition));
        consumer.seek(partition, place.offset());
        for (long began = System.nanoTime(); System.nanoTime() - began < PATIENCE.toNanos(); ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() == place.offset()
                        && record.value() != null
                        && PartKey.decode(record.key()).recording() == recording) {
                    FingerprintParts.Part part = FingerprintParts.decode(record.value());
                    return new Loan(
                            part.firstBlock(),
                            part.blocks().stream().map(block -> block.words()).toList());
                }
            }
            if (consumer.position(partition, PATIENCE) > place.offset()) {
                return Loan.GONE;
            }
        }
        throw new TimeoutException("Kafka does not give the fingerprint at " + partition + "@" + place.offset());
    }

    @Override
    public synchronized void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
