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
                    .filter(name -> name.length() == 20 + suffix.length()
                            && name.endsWith(suffix)
                            && Character.isDigit(name.charAt(0)))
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
        return read(0, reader);
    }

    /** The same, from the batch at a position. */
    long read(long from, Reader reader) throws IOException {
        long size = Files.size(log());
        long position = from;
        byte[] bytes = new byte[0];
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(log()), 1 << 16))) {
            in.skipNBytes(Math.min(from, size));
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

    /**
     * The position of a batch that starts at or before an offset. The index has pairs of a batch's last offset, less
     * {@code base}, and its position. It may be behind the file or ahead of it, so the batch itself is looked at.
     */
    long positionBefore(long offset) throws IOException {
        Path index = file(".index");
        if (offset <= base || !Files.exists(index)) {
            return 0;
        }
        ByteBuffer pair = ByteBuffer.allocate(2 * Integer.BYTES);
        long position = 0;
        try (FileChannel pairs = FileChannel.open(index);
                FileChannel batches = FileChannel.open(log())) {
            for (long low = 0, high = pairs.size() / pair.capacity(); low < high; ) {
                long middle = (low + high) / 2;
                pairs.read(pair.clear(), middle * pair.capacity());
                // While a broker runs, its index ends in zeros.
                if (pair.getInt(Integer.BYTES) > 0 && base + pair.getInt(0) <= offset) {
                    position = pair.getInt(Integer.BYTES);
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            ByteBuffer first = ByteBuffer.allocate(Long.BYTES);
            boolean there = batches.read(first, position) == Long.BYTES;
            return there && first.getLong(0) >= base && first.getLong(0) <= offset ? position : 0;
        }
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
        String digits = Long.toString(base);
        return partition.resolve("0".repeat(20 - digits.length()) + digits + suffix);
    }
}
