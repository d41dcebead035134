package org.spinwatch.fingerprint.lanes;

/** A track's spectral peak in 16 bits: its height above its bin. Four make the word of a row, highest first. */
final class Peak {
    static final int PER_ROW = 4;

    /** Fills the places of a row that has fewer peaks. */
    static final int NONE = 0;

    static final int BIN_BITS = 9;
    static final int HIGHEST = 127;

    private Peak() {}

    static int of(int bin, int height) {
        return Math.min(HIGHEST, height) << BIN_BITS | bin;
    }

    static int in(long word, int place) {
        return (int) (word >>> (16 * place)) & 0xffff;
    }

    static int bin(int peak) {
        return peak & ((1 << BIN_BITS) - 1);
    }

    /** Its bin when it airs at this many times its frequency. */
    static int airBin(int peak, double tuning) {
        return (int) (bin(peak) * tuning + 0.5);
    }

    /** How far it stands above its surroundings, in the units of {@link PeakSpectra}. */
    static int height(int peak) {
        return peak >>> BIN_BITS;
    }
}
