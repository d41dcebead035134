package org.spinwatch.fingerprint.repeats;

/**
 * A row is 64 ms of audio in one long. Bits 0 to 61 belong to frequencies 3% apart, so a change of pitch shifts them.
 * Bit 62 is set if there is anything to hear, and bit 63 if the row is indexed. Silence, steady sound and missing
 * audio are 0.
 */
final class SketchRows {
    static final int MILLIS = 64;
    static final int BITS = 62;
    static final long HEARD = 1L << 62;
    static final long INDEXED = 1L << 63;

    /** One row is indexed in each group of so many. */
    static final int GROUP = 4;

    /** Two copies may be so many bits apart in pitch. */
    static final int MAX_SHIFT = 2;

    private static final int COMPARED = BITS - 2 * MAX_SHIFT;
    private static final long MIDDLE = ((1L << COMPARED) - 1) << MAX_SHIFT;

    /** Neighbouring bits say much the same, so a key takes every second one: 24 in all. */
    private static final long KEY = 0x5555_5555_5555L << 8;

    private SketchRows() {}

    static int of(double seconds) {
        return (int) Math.round(seconds * 1000 / MILLIS);
    }

    /** The row as it would be if the audio were {@code shift} bits higher. */
    static long shifted(long row, int shift) {
        return Long.rotateLeft(row, shift);
    }

    static long key(long row) {
        return row & KEY;
    }

    /** 1 less twice the bit error rate of two rows that are not blank, if {@code other} is {@code shift} bits higher. */
    static double agreement(long row, long other, int shift) {
        return 1 - Long.bitCount((shifted(row, shift) ^ other) & MIDDLE) * (2.0 / COMPARED);
    }
}
