package org.spinwatch.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.StoredTopics;

/**
 * Answers from the embedded broker's folder while no process runs that broker. The owner's lock is held for each answer
 * and no longer, so a command whose output is read slowly keeps nobody from starting the broker.
 */
final class StoppedBroker implements StoredTopics {
    private static final String TOPIC_ID = "topic_id: ";

    private final ClusterSettings settings;
    private final Path folder;
    private boolean mended;

    StoppedBroker(ClusterSettings settings) {
        this.settings = settings;
        folder = settings.brokerLog();
    }

    /** Whether there is a broker's folder, and nobody runs it. */
    boolean isStopped() {
        return answer(() -> true).isPresent();
    }

    @Override
    public Optional<Uuid> idOf(String topic) {
        return answer(() -> Uuid.fromString(Files.readAllLines(folder.resolve(topic + "-0/partition.metadata")).stream()
                .filter(line -> line.startsWith(TOPIC_ID))
                .findAny()
                .orElseThrow(() -> new IOException(topic + " has no id"))
                .substring(TOPIC_ID.length())));
    }

    @Override
    public Optional<List<ConsumerRecord<String, byte[]>>> read(List<String> topics, Map<TopicPartition, Long> from) {
        return answer(() -> {
            List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
            for (String topic : topics) {
                for (StoredPartition partition : partitions(topic)) {
                    records.addAll(partition.committed(from.getOrDefault(partition.name(), 0L)));
                }
            }
            return records;
        });
    }

    @Override
    public Optional<Map<TopicPartition, Extent>> extents(String topic) {
        return answer(() -> {
            Map<TopicPartition, Extent> extents = new HashMap<>();
            for (StoredPartition partition : partitions(topic)) {
                extents.put(partition.name(), partition.extent());
            }
            return extents;
        });
    }

    @Override
    public boolean surelyHold(Map<TopicPartition, Bookmark> bookmarks) {
        return answer(() -> {
                    for (Map.Entry<TopicPartition, Bookmark> read : bookmarks.entrySet()) {
                        if (!partition(read.getKey(), 0).holds(read.getValue())) {
                            return false;
                        }
                    }
                    return true;
                })
                .orElse(false);
    }

    private synchronized <T> Optional<T> answer(SharedBroker.Reading<T> reading) {
        if (!Files.exists(folder.resolve("meta.properties"))) {
            return Optional.empty();
        }
        try {
            return SharedBroker.whileStopped(settings, () -> {
                // What a power cut has left in part must not be shown, since the next start takes it away.
                if (!mended && !PowerCut.stoppedInOrder(folder)) {
                    PowerCut.mend(folder);
                }
                mended = true;
                return reading.read();
            });
        } catch (IOException | KafkaException | IllegalArgumentException e) {
            LoggerFactory.getLogger(StoppedBroker.class).debug("The broker must be asked", e);
            return Optional.empty();
        }
    }

    private List<StoredPartition> partitions(String topic) throws IOException {
        Map<String, Long> deleted = deletedBefore();
        List<StoredPartition> partitions = new ArrayList<>();
        do {
            TopicPartition name = new TopicPartition(topic, partitions.size());
            partitions.add(partition(name, deleted.getOrDefault(name.toString(), 0L)));
        } while (Files.isDirectory(folder.resolve(topic + "-" + partitions.size())));
        return partitions;
    }

    private StoredPartition partition(TopicPartition name, long deletedBefore) throws IOException {
        return new StoredPartition(folder.resolve(name.toString()), name, deletedBefore);
    }

    /** By the name of a partition's folder. After two lines of heading, each has a topic, a partition and an offset. */
    private Map<String, Long> deletedBefore() throws IOException {
        Path file = folder.resolve("log-start-offset-checkpoint");
        Map<String, Long> offsets = new HashMap<>();
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            String[] words = line.split(" ", -1);
            if (words.length == 3) {
                offsets.put(words[0] + "-" + words[1], Long.parseLong(words[2]));
            }
        }
        return offsets;
    }
}
