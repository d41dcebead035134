package org.spinwatch.broker;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;

/**
 * One file of a partition of a broker that is not running.
 *
 * @param base the offset at which it starts, which is its name
 */
record Segment(Path partition, long base) {
    /** A batch starts with its offset, and the length of the rest. */
    private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES;

    private static final int MAX_BATCH_BYTES = 128 << 20;
    private static final List<String> INDEXES = List.of(".index", ".timeindex", ".txnindex");

    @FunctionalInterface
    interface Reader {
        /** Takes a batch, which is valid only during the call, and its place in the file. */
        void accept(RecordBatch batch, long position);
    }

    /** A partition's segments, the oldest first. */
    static List<Segment> of(Path partition) throws IOException {
        return named(partition, ".log");
    }

    /** The offsets for which a partition has a file with this suffix. */
    static List<Segment> named(Path partition, String suffix) throws IOException {
        if (!Files.isDirectory(partition)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(partition)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\d{20}\\" + suffix))
                    .map(name -> new Segment(partition, Long.parseLong(name.substring(0, 20))))
                    .sorted(Comparator.comparingLong(Segment::base))
                    .toList();
        }
    }

    Path log() {
        return file(".log");
    }

    /** What Kafka knew of the partition's producers at {@code base}. */
    Path snapshot() {
        return file(".snapshot");
    }

    /** Reads up to the first batch that is not whole, as Kafka's recovery will. Returns the bytes before that. */
    long read(Reader reader) throws IOException {
        long size = Files.size(log());
        long position = 0;
        byte[] bytes = new byte[0];
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(log()), 1 << 16))) {
            while (size - position > HEAD_BYTES) {
                long offset = in.readLong();
                int length = in.readInt();
                if (offset < base || length <= 0 || length > Math.min(MAX_BATCH_BYTES, size - position - HEAD_BYTES)) {
                    break;
                }
                bytes = bytes.length < HEAD_BYTES + length ? new byte[HEAD_BYTES + length] : bytes;
                in.readFully(bytes, HEAD_BYTES, length);
                ByteBuffer whole = ByteBuffer.wrap(bytes, 0, HEAD_BYTES + length)
                        .putLong(0, offset)
                        .putInt(Long.BYTES, length);
                RecordBatch batch;
                try {
                    batch = MemoryRecords.readableRecords(whole).batchIterator().next();
                    batch.ensureValid();
                } catch (KafkaException damaged) {
                    break;
                }
                reader.accept(batch, position);
                position += HEAD_BYTES + length;
            }
        }
        return position;
    }

    /** Ends the file at {@code position} with these batches, durably. Kafka makes its indexes again. */
    void rewriteFrom(long position, ByteBuffer batches) throws IOException {
        deleteIndexes();
        try (FileChannel file = FileChannel.open(log(), CREATE, WRITE)) {
            file.truncate(position).position(position);
            while (batches.hasRemaining()) {
                file.write(batches);
            }
            file.force(true);
        }
    }

    void delete() throws IOException {
        deleteIndexes();
        Files.deleteIfExists(snapshot());
        Files.deleteIfExists(log());
    }

    private void deleteIndexes() throws IOException {
        for (String index : INDEXES) {
            Files.deleteIfExists(file(index));
        }
    }

    private Path file(String suffix) {
        return partition.resolve(String.format(Locale.ROOT, "%020d%s", base, suffix));
    }
}
