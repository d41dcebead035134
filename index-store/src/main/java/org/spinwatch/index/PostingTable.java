package org.spinwatch.index;

import static org.spinwatch.index.TableLayout.BUCKET_BYTES;
import static org.spinwatch.index.TableLayout.POSTING_BYTES;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.LongPredicate;
import java.util.zip.CRC32C;
import org.spinwatch.events.FormatException;
import org.spinwatch.fingerprint.Index;

/** An immutable, memory-mapped file of postings in {@link TableLayout}. Reading is thread-safe. */
final class PostingTable {
    private static final int SCAN_INSTEAD_OF_HALVING = 16;

    private final Path path;
    private final ByteBuffer bytes;
    private final TableLayout layout;
    private final long[] recordings;
    private final int bucketsAt;
    private final int postingsAt;
    private final int restBits;
    private final int restShift;
    private final int placeMask;

    private PostingTable(Path path, ByteBuffer bytes) {
        this.path = path;
        this.bytes = bytes;
        layout = new TableLayout(bytes.getInt(4), bytes.getInt(8), bytes.getInt(12));
        recordings = new long[layout.recordings()];
        for (int place = 0; place < recordings.length; place++) {
            recordings[place] = bytes.getLong(TableLayout.HEADER_BYTES + place * TableLayout.RECORDING_BYTES);
        }
        bucketsAt = layout.bucketsAt();
        postingsAt = layout.postingsAt();
        restBits = layout.restBits();
        restShift = layout.restShift();
        placeMask = layout.placeMask();
    }

    /** Maps a table and verifies its checksum. */
    static PostingTable open(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            if (file.size() < TableLayout.HEADER_BYTES + Integer.BYTES || file.size() > Integer.MAX_VALUE) {
                throw FormatException.corrupt(path.toString(), "it has " + file.size() + " bytes");
            }
            ByteBuffer bytes =
                    file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()).order(ByteOrder.LITTLE_ENDIAN);
            int checksumAt = bytes.limit() - Integer.BYTES;
            CRC32C checksum = new CRC32C();
            checksum.update(bytes.slice(0, checksumAt));
            if (bytes.getInt(0) != TableLayout.MAGIC || bytes.getInt(checksumAt) != (int) checksum.getValue()) {
                throw FormatException.corrupt(path.toString(), "its checksum does not match");
            }
            return new PostingTable(path, bytes);
        }
    }

    Path path() {
        return path;
    }

    int recordings() {
        return recordings.length;
    }

    long recording(int place) {
        return recordings[place];
    }

    int postings() {
        return layout.postings();
    }

    int postingsOf(int place) {
        return bytes.getInt(TableLayout.HEADER_BYTES + place * TableLayout.RECORDING_BYTES + Long.BYTES);
    }

    /** By place, whether each recording passes the test. */
    boolean[] select(LongPredicate test) {
        boolean[] selected = new boolean[recordings.length];
        for (int place = 0; place < selected.length; place++) {
            selected[place] = test.test(recordings[place]);
        }
        return selected;
    }

    /**
     * Reports the postings of the {@code visible} places. Keys go through in groups, in three passes; the first two do
     * not branch on what they read, so the processor waits for a whole group's cache misses at once.
     */
    void lookup(int[] keys, int count, boolean[] visible, Index.Hits hits) {
        int restMask = (1 << restBits) - 1;
        for (int group = 0; group < count; group += Long.SIZE) {
            int size = Math.min(Long.SIZE, count - group);
            long passed = 0;
            for (int i = 0; i < size; i++) {
                int key = TableLayout.spread(keys[group + i]);
                passed |= (long) ((filter(key >>> restBits) >>> key) & 1) << i;
            }
            long inRange = 0;
            for (; passed != 0; passed &= passed - 1) {
                int i = Long.numberOfTrailingZeros(passed);
                int key = TableLayout.spread(keys[group + i]);
                int lowest = rest(start(key >>> restBits));
                int highest = rest(start((key >>> restBits) + 1) - 1);
                int rest = key & restMask;
                inRange |= (long) (~((rest - lowest) | (highest - rest)) >>> 31) << i;
            }
            for (; inRange != 0; inRange &= inRange - 1) {
                int keyIndex = group + Long.numberOfTrailingZeros(inRange);
                int key = TableLayout.spread(keys[keyIndex]);
                report(keyIndex, key >>> restBits, key & restMask, visible, hits);
            }
        }
    }

    private void report(int keyIndex, int bucket, int rest, boolean[] visible, Index.Hits hits) {
        int posting = start(bucket);
        int end = start(bucket + 1);
        for (int high = end; high - posting > SCAN_INSTEAD_OF_HALVING; ) {
            int middle = (posting + high) >>> 1;
            if (rest(middle) < rest) {
                posting = middle + 1;
            } else {
                high = middle;
            }
        }
        while (posting < end && rest(posting) < rest) {
            posting++;
        }
        for (; posting < end && rest(posting) == rest; posting++) {
            long packed = packed(posting);
            int place = (int) (packed >>> Index.FRAME_BITS) & placeMask;
            if (visible[place]) {
                hits.hit(keyIndex, recordings[place], (int) packed & TableLayout.FRAME_MASK, check(posting));
            }
        }
    }

    private int start(int bucket) {
        return bytes.getInt(bucketsAt + bucket * BUCKET_BYTES);
    }

    private int filter(int bucket) {
        return bytes.getInt(bucketsAt + bucket * BUCKET_BYTES + Integer.BYTES);
    }

    private int check(int posting) {
        return bytes.getInt(postingsAt + posting * POSTING_BYTES);
    }

    private long packed(int posting) {
        return bytes.getLong(postingsAt + posting * POSTING_BYTES + 2) >>> 16;
    }

    private int rest(int posting) {
        return (int) (packed(posting) >>> restShift);
    }

    /**
     * Gives up the mapping, so that deleting the file frees its disk space now and not at some later garbage
     * collection. Nothing may read the table afterwards.
     */
    void unmap() {
        // From Java 24 on the call below prints a warning.
        if (Runtime.version().feature() >= 24) {
            return;
        }
        try {
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), bytes);
        } catch (ReflectiveOperationException e) {
            // Left to the garbage collector.
        }
    }

    /** Walks the postings in order, for merging. */
    final class Cursor {
        static final int END = Integer.MAX_VALUE;

        private int posting = -1;
        private int bucket = -1;
        private int bucketEnd;
        private int spreadKey;

        Cursor() {
            advance();
        }

        /** The current posting's spread key, or {@link #END}. */
        int spreadKey() {
            return spreadKey;
        }

        int place() {
            return (int) (packed(posting) >>> Index.FRAME_BITS) & placeMask;
        }

        int frame() {
            return (int) packed(posting) & TableLayout.FRAME_MASK;
        }

        int check() {
            return PostingTable.this.check(posting);
        }

        void advance() {
            if (++posting == layout.postings()) {
                spreadKey = END;
                return;
            }
            while (posting >= bucketEnd) {
                bucketEnd = start(++bucket + 1);
            }
            spreadKey = bucket << restBits | rest(posting);
        }
    }
}
