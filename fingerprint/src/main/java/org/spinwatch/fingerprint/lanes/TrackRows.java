package org.spinwatch.fingerprint.lanes;

import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;

/**
 * Reads a track's stored sub-fingerprints.
 *
 * <p>A block's words are 128 rows of five, and the last block may hold fewer rows. Row {@code r} is, in the layouts of
 * {@link BitView}: the quick lane at frames {@code 4r} and {@code 4r + 2}, then the slow word, the rest word and the
 * levels at frame {@code 4r}. Its levels are {@link Levels#BLANK} where the track is silent or featureless.
 *
 * <p>After the rows comes one more word for each, with its {@link Peak}s. Version 1 of the scheme had none.
 */
final class TrackRows {
    static final int PER_BLOCK = 128;
    static final int WORDS = 5;

    private static final int LONGEST_SPOT = Grid.frames(65);
    private static final long[] BLANK_ROW = new long[WORDS];

    final Reference reference;
    final int count;

    private int blockNumber = -1;
    private long[] block = BLANK_ROW;
    private long[] words = BLANK_ROW;
    private int at;
    private int blockRows;
    private long peaks;

    TrackRows(Reference reference) {
        this.reference = reference;
        count = countFor(reference.samples());
    }

    /** The rows of a recording: none, if it has left the catalogue. */
    static TrackRows of(Index index, long recording) {
        Reference reference = index.reference(recording);
        return new TrackRows(reference == null ? new Removed(recording, "", 0) : reference);
    }

    private record Removed(long recording, String trackId, long samples) implements Reference {
        @Override
        public long[] words(int block) {
            return new long[0];
        }
    }

    static int countFor(long samples) {
        return (int) (samples / (Grid.ROW * Grid.HOP)) + 1;
    }

    /** Writes the row of a frame. */
    static void write(BitView view, long frame, long[] words, int at) {
        words[at] = view.quick(frame);
        words[at + 1] = view.quick(frame + 2);
        words[at + 2] = view.slow(frame);
        words[at + 3] = view.rest(frame);
        words[at + 4] = view.levels(frame);
    }

    /** The track's length in frames. */
    double frames() {
        return (double) reference.samples() / Grid.HOP;
    }

    /** Whether the track is short enough to be an advert, a promo or a jingle. */
    boolean isSpot() {
        return isSpot(frames());
    }

    static boolean isSpot(double frames) {
        return frames <= LONGEST_SPOT;
    }

    boolean has(int row) {
        return row >= 0 && row < count;
    }

    /** Moves to a row, and says whether it exists and is not blank. */
    boolean moveTo(int row) {
        if (row >= 0 && row / PER_BLOCK != blockNumber) {
            blockNumber = row / PER_BLOCK;
            block = reference.words(blockNumber);
            blockRows = block.length == 0 ? 0 : Math.min(PER_BLOCK, count - blockNumber * PER_BLOCK);
        }
        int inBlock = row % PER_BLOCK;
        boolean exists = row >= 0 && inBlock < blockRows;
        words = exists ? block : BLANK_ROW;
        at = exists ? inBlock * WORDS : 0;
        peaks = exists && blockHasPeaks() ? block[blockRows * WORDS + inBlock] : 0;
        return levels() != Levels.BLANK;
    }

    /** Agreement with another track's present row, in the lanes that do not mind being half a row apart. */
    double slowAgreement(TrackRows other) {
        return 1 - (Long.bitCount(slow() ^ other.slow()) + Long.bitCount(rest() ^ other.rest())) / 64.0;
    }

    /** Whether the track was fingerprinted with peaks. May move to another row. */
    boolean hasPeaks() {
        if (blockRows == 0) {
            moveTo(0);
        }
        return blockHasPeaks();
    }

    private boolean blockHasPeaks() {
        return block.length > blockRows * WORDS;
    }

    long peaks() {
        return peaks;
    }

    long quick() {
        return words[at];
    }

    long laterQuick() {
        return words[at + 1];
    }

    long slow() {
        return words[at + 2];
    }

    long rest() {
        return words[at + 3];
    }

    long levels() {
        return words[at + 4];
    }
}
