package org.spinwatch.index;

import static org.spinwatch.index.TableLayout.POSTING_BYTES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.spinwatch.fingerprint.Index;

/**
 * One lookup in one table. In a large table nearly every read misses the processor's caches, and misses that overlap
 * cost a fifteenth of those that wait for each other. So keys go through in groups, and each kind of read is made for
 * a whole group in a loop that does nothing else.
 */
final class TableLookup {
    private static final int GROUP = 128;
    private static final int COPIED_POSTINGS = MappedFile.MOST_COPIED / POSTING_BYTES;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final MappedFile bytes;
    private final long[] recordings;
    private final boolean[] visible;
    private final Index.Hits hits;
    private final long bucketsAt;
    private final long postingsAt;
    private final int restBits;
    private final int restShift;
    private final int placeMask;

    /** Places in the file, and then what was read there. */
    private final long[] reads = new long[2 * GROUP];

    /** Of the group's keys that pass their filters: their indexes, and their buckets' postings. */
    private final int[] passed = new int[GROUP];

    private final int[] starts = new int[GROUP];
    private final int[] ends = new int[GROUP];
    private final byte[] copy = new byte[COPIED_POSTINGS * POSTING_BYTES];

    /** Reports the postings of the {@code visible} places to {@code hits}. */
    TableLookup(MappedFile bytes, TableLayout layout, long[] recordings, boolean[] visible, Index.Hits hits) {
        this.bytes = bytes;
        this.recordings = recordings;
        this.visible = visible;
        this.hits = hits;
        bucketsAt = layout.bucketsAt();
        postingsAt = layout.postingsAt();
        restBits = layout.restBits();
        restShift = layout.restShift();
        placeMask = layout.placeMask();
    }

    void run(int[] keys, int count) {
        for (int first = 0; first < count; first += GROUP) {
            int size = filter(keys, first, Math.min(GROUP, count - first));
            for (int i = 0; i < size; i++) {
                ends[i] = bytes.getInt(bucketAt(keys[passed[i]]) + TableLayout.BUCKET_BYTES);
                reads[i] = postingsAt + (long) starts[i] * POSTING_BYTES + TableLayout.PACKED_AT;
                reads[size + i] = postingsAt + (ends[i] - 1L) * POSTING_BYTES + TableLayout.PACKED_AT;
            }
            bytes.gather(reads, 2 * size);
            for (int i = 0; i < size; i++) {
                int rest = TableLayout.spread(keys[passed[i]]) & ((1 << restBits) - 1);
                if (restOf(reads[i]) <= rest && rest <= restOf(reads[size + i])) {
                    report(passed[i], rest, starts[i], ends[i]);
                }
            }
        }
    }

    /** Notes the keys that pass, without a branch, and returns how many. */
    private int filter(int[] keys, int first, int count) {
        for (int i = 0; i < count; i++) {
            reads[i] = bucketAt(keys[first + i]);
        }
        bytes.gather(reads, count);
        int size = 0;
        for (int i = 0; i < count; i++) {
            passed[size] = first + i;
            starts[size] = (int) reads[i];
            int filter = (int) (reads[i] >>> Integer.SIZE);
            size += (filter >>> TableLayout.spread(keys[first + i])) & 1;
        }
        return size;
    }

    private long bucketAt(int key) {
        return bucketsAt + (long) (TableLayout.spread(key) >>> restBits) * TableLayout.BUCKET_BYTES;
    }

    private void report(int keyIndex, int rest, int start, int end) {
        for (int from = start; from < end; from += COPIED_POSTINGS) {
            int length = Math.min(COPIED_POSTINGS, end - from) * POSTING_BYTES;
            bytes.copy(postingsAt + (long) from * POSTING_BYTES, copy, length);
            reportCopy(keyIndex, rest, length);
        }
    }

    private void reportCopy(int keyIndex, int rest, int length) {
        for (int at = 0; at < length; at += POSTING_BYTES) {
            long word = (long) LONGS.get(copy, at + TableLayout.PACKED_AT);
            if (restOf(word) == rest) {
                long packed = TableLayout.packed(word);
                int place = (int) (packed >>> Index.FRAME_BITS) & placeMask;
                if (visible[place]) {
                    hits.hit(keyIndex, recordings[place], (int) packed & TableLayout.FRAME_MASK, (int)
                            INTS.get(copy, at));
                }
            }
        }
    }

    private int restOf(long word) {
        return (int) (TableLayout.packed(word) >>> restShift);
    }
}
