package org.spinwatch.broker;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * Where topics end, read from the embedded broker's folder, because starting the broker takes seconds. A partition is
 * a folder of segments named by their first offset, and a segment is record batches as Kafka's protocol defines them.
 */
public record BrokerFiles(String clusterId, Map<TopicPartition, Long> ends) {
    private static final int LENGTH_AT = 8;
    private static final int LENGTH_FROM = 12;
    private static final int MAGIC_AT = 16;
    private static final int MAGIC = 2;
    private static final int LAST_OFFSET_DELTA_AT = 23;
    private static final int HEAD_BYTES = 27;

    /** Empty if anything is not as expected: then only the broker can tell. */
    public static Optional<BrokerFiles> read(Path folder, List<String> topics) {
        try (Reader in = Files.newBufferedReader(folder.resolve("meta.properties"))) {
            Properties meta = new Properties();
            meta.load(in);
            Map<TopicPartition, Long> ends = new HashMap<>();
            for (String topic : topics) {
                int partition = 0;
                do {
                    ends.put(new TopicPartition(topic, partition), end(folder.resolve(topic + "-" + partition)));
                } while (Files.isDirectory(folder.resolve(topic + "-" + ++partition)));
            }
            return Optional.of(new BrokerFiles(meta.getProperty("cluster.id", "unknown"), ends));
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static long end(Path partition) throws IOException {
        Path segment;
        try (Stream<Path> files = Files.list(partition)) {
            segment = files.filter(file -> file.toString().endsWith(".log"))
                    .max(Comparator.naturalOrder())
                    .orElseThrow(() -> new IOException("no segment in " + partition));
        }
        long end = Long.parseLong(String.valueOf(segment.getFileName()).replace(".log", ""));
        try (FileChannel file = FileChannel.open(segment)) {
            ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
            for (long at = 0, size = file.size(); at < size; at += LENGTH_FROM + (long) head.getInt(LENGTH_AT)) {
                if (file.read(head.clear(), at) < HEAD_BYTES
                        || head.get(MAGIC_AT) != MAGIC
                        || head.getInt(LENGTH_AT) <= 0) {
                    throw new IOException("no batch at " + at + " in " + segment);
                }
                end = head.getLong(0) + head.getInt(LAST_OFFSET_DELTA_AT) + 1;
            }
        }
        return end;
    }
}
