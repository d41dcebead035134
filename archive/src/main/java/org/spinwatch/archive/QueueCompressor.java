package org.spinwatch.archive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.Block;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.archive.store.QueueReader;
import org.spinwatch.archive.store.QueuedAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;

/**
 * Compresses this process's share of the queue's partitions. A round takes what one partition has gained, and stores
 * its blocks in one transaction with the offset that it reached. Nothing is carried from round to round, so a crash
 * leaves no hole and no repeat. Once it has thrown, it is of no more use.
 */
final class QueueCompressor implements ConsumerRebalanceListener, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** Bounds a round's memory and time when there is a backlog. */
    private static final int CHUNKS_A_ROUND = 3_600;

    private final Consumer<String, byte[]> consumer;
    private final AudioWriter writer;
    private int assignments;

    QueueCompressor(Cluster cluster) {
        writer = new AudioWriter(cluster, AudioTier.LIVE, "archiver." + UUID.randomUUID());
        consumer = cluster.consumer(
                "archiver",
                Map.of(
                        "group.id",
                        QueuedAudio.ARCHIVER,
                        "partition.assignment.strategy",
                        RangeAssignor.class.getName(),
                        "session.timeout.ms",
                        10_000,
                        "fetch.max.wait.ms",
                        10));
        consumer.subscribe(List.of(Topics.AUDIO), this);
    }

    /** Stays in the group for a while, and returns the partitions that are this process's. */
    Set<TopicPartition> idle(Duration time) {
        consumer.poll(time);
        return Set.copyOf(consumer.assignment());
    }

    /** Compresses a partition up to an offset, or part of the way. Says whether some is left. */
    boolean round(TopicPartition partition, long end) {
        if (!consumer.assignment().contains(partition) || consumer.position(partition) >= end) {
            return false;
        }
        int began = assignments;
        Map<String, List<Block>> blocks = new HashMap<>();
        Map<String, Compressor> stations = new HashMap<>();
        consumer.resume(List.of(partition));
        for (int taken = 0; taken < CHUNKS_A_ROUND && consumer.position(partition) < end; ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                taken++;
                QueueReader.Queued.of(record)
                        .ifPresent(queued -> stations.computeIfAbsent(
                                        queued.station(),
                                        id -> new Compressor(
                                                blocks.computeIfAbsent(id, same -> new ArrayList<>())::add))
                                .accept(queued.chunk()));
            }
            if (assignments != began) {
                // Every partition is taken away in a rebalance, and comes back at its committed offset.
                return true;
            }
        }
        consumer.pause(List.of(partition));
        stations.values().forEach(Compressor::flush);
        blocks.forEach((station, own) -> own.forEach(block -> writer.add(station, block)));
        long reached = consumer.position(partition);
        writer.commit(producer -> producer.sendOffsetsToTransaction(
                Map.of(partition, new OffsetAndMetadata(reached)), consumer.groupMetadata()));
        return reached < end;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> added) {
        consumer.pause(added);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
        assignments++;
    }

    @Override
    public void close() {
        writer.close();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }
}
