package org.spinwatch.archive.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.TransactionalWriter;

/**
 * Stores blocks together with the reels that list them, or neither. Once it has thrown, it is of no more use. Not
 * thread-safe.
 */
public final class AudioWriter implements AutoCloseable {
    /** Readers wait this long for the transaction of a writer that was killed. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(20);

    /** How many blocks it holds before it counts as {@link #full()}. */
    private static final int MOST_BLOCKS = 30;

    private record Held(String station, Block block) {}

    private final Cluster cluster;
    private final AudioTier shelf;
    private final TransactionalWriter writer;
    private final List<Held> held = new ArrayList<>();
    private final Map<String, BlockIndexEntry> latest = new HashMap<>();

    /** Stops any other writer of the same {@code name}, in any process. */
    public AudioWriter(Cluster cluster, AudioTier shelf, String name) {
        this.cluster = cluster;
        this.shelf = shelf;
        writer = new TransactionalWriter(cluster, "keep-audio", "spinwatch." + name, TRANSACTION_TIMEOUT);
    }

    /** Holds a block until the next commit. */
    public void add(String station, Block block) {
        held.add(new Held(station, block));
    }

    /** Whether it holds enough for a commit. */
    public boolean full() {
        return held.size() >= MOST_BLOCKS;
    }

    /** Stores what it holds, if anything. */
    public void commit() {
        if (!held.isEmpty()) {
            commit(producer -> {});
        }
    }

    /** Stores what it holds, in one transaction with whatever {@code alongside} sends. */
    public void commit(Consumer<Producer<String, byte[]>> alongside) {
        writer.commit(producer -> {
            sendHeld(producer);
            alongside.accept(producer);
        });
        held.clear();
    }

    private void sendHeld(Producer<String, byte[]> producer) {
        List<Future<RecordMetadata>> sent =
                held.stream().map(next -> producer.send(toRecord(next))).toList();
        producer.flush();
        Map<String, BlockIndexEntry> changed = new LinkedHashMap<>();
        for (int i = 0; i < held.size(); i++) {
            String station = held.get(i).station;
            BlockIndexEntry alone =
                    BlockIndexEntry.of(station, shelf, held.get(i).block.stretch(), cluster.await(sent.get(i)));
            BlockIndexEntry reel = Optional.ofNullable(latest.get(station))
                    .flatMap(open -> open.with(alone))
                    .orElse(alone);
            latest.put(station, reel);
            changed.put(reel.key(), reel);
        }
        for (BlockIndexEntry reel : changed.values()) {
            var unused = producer.send(reel.toRecord()); // The commit throws if this fails.
        }
    }

    private ProducerRecord<String, byte[]> toRecord(Held next) {
        long stamp = shelf == AudioTier.LIVE ? next.block.stretch().start().toEpochMilli() : System.currentTimeMillis();
        return new ProducerRecord<>(shelf.topic(), null, stamp, next.station, next.block.encode());
    }

    @Override
    public void close() {
        writer.close();
    }
}
