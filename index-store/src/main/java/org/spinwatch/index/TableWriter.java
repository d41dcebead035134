package org.spinwatch.index;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32C;
import org.spinwatch.fingerprint.Index;

/** Writes one file in {@link TableLayout} from sorted postings, in constant memory. */
final class TableWriter implements Closeable {
    private static final int BUFFER_BYTES = 1 << 18;

    private final FileChannel file;
    private final TableLayout layout;
    private final Section head;
    private final Section postings;
    private int written;
    private int bucket;
    private int bucketStart;
    private int filter;

    /** Takes each recording's number of postings; the map's order gives the recordings their places. */
    TableWriter(Path path, Map<Long, Integer> recordings) throws IOException {
        int total = recordings.values().stream().mapToInt(Integer::intValue).sum();
        layout = TableLayout.of(recordings.size(), total);
        file = FileChannel.open(path, CREATE, TRUNCATE_EXISTING, READ, WRITE);
        head = new Section(0);
        postings = new Section(layout.postingsAt());
        head.room().putInt(TableLayout.MAGIC).putInt(recordings.size());
        head.room().putInt(total).putInt(layout.bucketBits());
        for (Map.Entry<Long, Integer> recording : recordings.entrySet()) {
            head.room().putLong(recording.getKey()).putLong(recording.getValue());
        }
    }

    /** Appends a posting. Spread keys must not decrease. */
    void add(int spreadKey, int place, int frame, int check) throws IOException {
        endBucketsBefore(spreadKey >>> layout.restBits());
        filter |= 1 << spreadKey;
        // The bucket's bits end up above bit 47 and are not written.
        long packed = (long) spreadKey << layout.restShift() | (long) place << Index.FRAME_BITS | frame;
        postings.room().putInt(check).putInt((int) packed).putShort((short) (packed >>> 32));
        written++;
    }

    /** Completes the file and forces it to disk. */
    void finish() throws IOException {
        if (written != layout.postings()) {
            throw new IllegalStateException("expected " + layout.postings() + " postings, got " + written);
        }
        endBucketsBefore(layout.buckets() + 1);
        head.flush();
        postings.flush();
        CRC32C checksum = new CRC32C();
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
        file.position(0);
        while (file.read(buffer.clear()) > 0) {
            checksum.update(buffer.flip());
        }
        postings.room().putInt((int) checksum.getValue());
        postings.flush();
        file.force(true);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void endBucketsBefore(int next) throws IOException {
        for (; bucket < next; bucket++) {
            head.room().putInt(bucketStart).putInt(filter);
            bucketStart = written;
            filter = 0;
        }
    }

    /** A part of the file that is written front to back. */
    private final class Section {
        private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        private long position;

        Section(long position) {
            this.position = position;
        }

        /** The buffer, with room for 16 bytes. */
        ByteBuffer room() throws IOException {
            if (buffer.remaining() < 16) {
                flush();
            }
            return buffer;
        }

        void flush() throws IOException {
            buffer.flip();
            while (buffer.hasRemaining()) {
                position += file.write(buffer, position);
            }
            buffer.clear();
        }
    }
}
