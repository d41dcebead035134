package org.spinwatch.index;

import static org.spinwatch.index.TableLayout.BUCKET_BYTES;
import static org.spinwatch.index.TableLayout.POSTING_BYTES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongPredicate;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.fingerprint.Index;

/** An immutable, memory-mapped file of postings in {@link TableLayout}. Reading is thread-safe. */
final class PostingTable {
    private final Path path;
    private final MappedFile bytes;
    private final TableLayout layout;
    private final long[] recordings;
    private final int bucketsAt;
    private final int postingsAt;
    private final int restBits;
    private final int restShift;
    private final int placeMask;

    private PostingTable(Path path, MappedFile bytes) {
        this.path = path;
        this.bytes = bytes;
        layout = new TableLayout(bytes.getInt(4), bytes.getInt(8), bytes.getInt(12));
        recordings = new long[layout.recordings()];
        for (int place = 0; place < recordings.length; place++) {
            recordings[place] = bytes.getLong(TableLayout.HEADER_BYTES + (long) place * TableLayout.RECORDING_BYTES);
        }
        bucketsAt = layout.bucketsAt();
        postingsAt = layout.postingsAt();
        restBits = layout.restBits();
        restShift = layout.restShift();
        placeMask = layout.placeMask();
    }

    /** Maps a table and verifies its checksum. */
    static PostingTable open(Path path) throws IOException {
        MappedFile bytes = new MappedFile(path);
        if (bytes.size() < TableLayout.HEADER_BYTES + Integer.BYTES) {
            throw FormatException.corrupt(path.toString(), "it has " + bytes.size() + " bytes");
        }
        long checksumAt = bytes.size() - Integer.BYTES;
        if (bytes.getInt(0) != TableLayout.MAGIC || bytes.getInt(checksumAt) != bytes.checksum(checksumAt)) {
            throw FormatException.corrupt(path.toString(), "its checksum does not match");
        }
        return new PostingTable(path, bytes);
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
        return bytes.getInt(TableLayout.HEADER_BYTES + (long) place * TableLayout.RECORDING_BYTES + Long.BYTES);
    }

    /** By place, whether each recording passes the test. */
    boolean[] select(LongPredicate test) {
        boolean[] selected = new boolean[recordings.length];
        for (int place = 0; place < selected.length; place++) {
            selected[place] = test.test(recordings[place]);
        }
        return selected;
    }

    /** Reports the postings of the {@code visible} places. */
    void lookup(int[] keys, int count, boolean[] visible, Index.Hits hits) {
        new TableLookup(bytes, layout, recordings, visible, hits).run(keys, count);
    }

    private int start(int bucket) {
        return bytes.getInt(bucketsAt + (long) bucket * BUCKET_BYTES);
    }

    private int check(int posting) {
        return bytes.getInt(postingsAt + (long) posting * POSTING_BYTES);
    }

    private long packed(int posting) {
        return TableLayout.packed(bytes.getLong(postingsAt + (long) posting * POSTING_BYTES + TableLayout.PACKED_AT));
    }

    private int rest(int posting) {
        return (int) (packed(posting) >>> restShift);
    }

    /** See {@link MappedFile#unmap}. */
    void unmap() {
        bytes.unmap();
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
