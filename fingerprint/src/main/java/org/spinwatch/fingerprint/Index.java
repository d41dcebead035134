package org.spinwatch.fingerprint;

import org.jspecify.annotations.Nullable;

/** The catalogue as a matcher reads it. Implementations are thread-safe, and may change between calls. */
public interface Index {
    /** A key is the number of its hash table (4 bits) and 24 bits of a sub-fingerprint. Keys are unevenly spread. */
    int KEY_BITS = 28;

    /** Bits of a posting's frame number. */
    int FRAME_BITS = 22;

    /** Reports every posting of the first {@code count} keys, in any order. */
    void lookup(int[] keys, int count, Hits hits);

    /** The track with this recording number, or null if it is not, or no longer, in the catalogue. */
    @Nullable
    Reference reference(long recording);

    /** Receives the postings that a lookup finds. */
    @FunctionalInterface
    interface Hits {
        /** Takes a posting of {@code keys[keyIndex]}. */
        void hit(int keyIndex, long recording, int frame, int check);
    }
}
