package org.spinwatch.archive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.LogDirDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;

/**
 * The brokers' fullest disk that holds audio, as they describe it.
 *
 * @param here the bytes of each audio topic's files on this disk
 * @param everywhere the same for one copy of all of the topic's partitions
 */
record Disk(long free, Map<String, Long> here, Map<String, Long> everywhere) {
    static final List<String> AUDIO = List.of(Topics.AUDIO, Topics.KEPT_AUDIO, Topics.EVIDENCE);

    /** Empty if no broker tells its free space. */
    static Optional<Disk> fullest(Cluster cluster, Admin admin) {
        List<Integer> brokers = cluster.await(admin.describeCluster().nodes()).stream()
                .map(Node::id)
                .toList();
        List<LogDirDescription> folders =
                cluster.await(admin.describeLogDirs(brokers).allDescriptions()).values().stream()
                        .flatMap(ofBroker -> ofBroker.values().stream())
                        .toList();
        Map<String, Long> everywhere = sizes(folders);
        return folders.stream()
                .filter(folder -> folder.usableBytes().isPresent())
                .map(folder -> new Disk(folder.usableBytes().getAsLong(), sizes(List.of(folder)), everywhere))
                .filter(disk -> !disk.here.isEmpty())
                .reduce((one, other) -> one.free <= other.free ? one : other);
    }

    long audioBytes() {
        return here.values().stream().mapToLong(Long::longValue).sum();
    }

    long bytesOf(String topic) {
        return here.getOrDefault(topic, 0L);
    }

    /** How much of a topic may stay if this disk is to be rid of so many bytes of it. */
    long staying(String topic, long going) {
        double share = Math.min(1, (double) going / Math.max(1, bytesOf(topic)));
        return (long) (everywhere.getOrDefault(topic, 0L) * (1 - share));
    }

    private static Map<String, Long> sizes(List<LogDirDescription> folders) {
        Map<TopicPartition, Long> partitions = new HashMap<>();
        folders.forEach(folder -> folder.replicaInfos()
                .forEach((partition, copy) -> partitions.merge(partition, copy.size(), Math::max)));
        Map<String, Long> topics = new HashMap<>();
        partitions.forEach((partition, bytes) -> topics.merge(partition.topic(), bytes, Long::sum));
        topics.keySet().retainAll(AUDIO);
        return topics;
    }
}
