package org.spinwatch.benchmarks;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Topics;

/** The audio that the matcher has not committed. */
record CommitLag(Admin admin) {
    long chunks() throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> done = committed();
        return behind(done, ends());
    }

    /** Waits until all that is queued now has been matched, or the time is up. */
    void awaitMatched(Duration patience) throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> ends = ends();
        long began = System.nanoTime();
        while (behind(committed(), ends) > 0 && System.nanoTime() - began < patience.toNanos()) {
            Thread.sleep(250);
        }
    }

    private static long behind(Map<TopicPartition, Long> done, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - done.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    private Map<TopicPartition, Long> committed() throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> done = new HashMap<>();
        admin.listConsumerGroupOffsets(Groups.MATCHER)
                .partitionsToOffsetAndMetadata()
                .get()
                .forEach((partition, offset) -> done.put(partition, offset.offset()));
        return done;
    }

    private Map<TopicPartition, Long> ends() throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetSpec> latest =
                admin
                        .describeTopics(List.of(Topics.AUDIO))
                        .allTopicNames()
                        .get()
                        .get(Topics.AUDIO)
                        .partitions()
                        .stream()
                        .collect(Collectors.toMap(
                                info -> new TopicPartition(Topics.AUDIO, info.partition()),
                                info -> OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(latest).all().get().forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }
}
