package org.spinwatch.fingerprint.lanes;

/**
 * The hash tables. Each takes its 24-bit keys from a few neighbouring bands and several coefficients of one lane, so
 * that a voice or a filter which spoils some bands leaves other tables whole.
 */
enum KeyTable {
    QUICK_0(0, Lane.QUICK, 0, 12, 8),
    QUICK_7(1, Lane.QUICK, 7, 12, 8),
    QUICK_14(2, Lane.QUICK, 14, 12, 8),
    QUICK_20(3, Lane.QUICK, 20, 12, 8),
    SLOW_0(4, Lane.SLOW, 0, 8, 16),
    SLOW_8(5, Lane.SLOW, 8, 8, 16),
    SLOW_16(6, Lane.SLOW, 16, 8, 16),
    SLOW_24(7, Lane.SLOW, 24, 8, 16),
    BASS_LOW(8, Lane.BASS, 0, 6, 16),
    BASS_ALL(9, Lane.BASS, 0, 8, 16);

    static final int KEY_BITS = 24;

    /** How far before a bass key its check is read. */
    static final int BASS_CHECK_FRAMES = 32;

    /** The top bits of its keys, as they are stored. */
    final int number;

    final Lane lane;
    final int firstBand;
    final int bands;

    /** One frame in each stretch of this many is indexed, and one is looked up. */
    final int stretch;

    KeyTable(int number, Lane lane, int firstBand, int bands, int stretch) {
        this.number = number;
        this.lane = lane;
        this.firstBand = firstBand;
        this.bands = bands;
        this.stretch = stretch;
    }

    /** Which of the lane's bits is bit {@code keyBit} of a key. */
    int laneBit(int keyBit) {
        return keyBit / bands * lane.bands + firstBand + keyBit % bands;
    }

    /** The key of a frame, given the frame's words as {@link BitView} lays them out. */
    int key(long quick, long slow, long rest) {
        int key = number << KEY_BITS;
        for (int k = 0; k * bands < KEY_BITS; k++) {
            long coefficient = switch (lane) {
                case QUICK -> quick >>> (32 * k);
                case SLOW -> k < 2 ? slow >>> (32 * k) : rest;
                case BASS -> rest >>> (32 + lane.bands * k);
            };
            key |= ((int) (coefficient >>> firstBand) & ((1 << bands) - 1)) << (k * bands);
        }
        return key;
    }

    /** 32 bits that are not in the key, but are likely to be heard when it is. */
    int check(BitView view, long frame) {
        if (lane == Lane.BASS) {
            view.prepare(frame - BASS_CHECK_FRAMES);
            return (int) (view.rest(frame - BASS_CHECK_FRAMES) >>> 32);
        }
        return check(lane == Lane.QUICK ? view.quick(frame) : view.slow(frame));
    }

    /** The same for the quick or the slow lane, given its word. */
    int check(long word) {
        return neighbours((int) word) | neighbours((int) (word >>> 32)) << 16;
    }

    /** The 16 bands of a coefficient that lie nearest to the key's. */
    private int neighbours(int coefficient) {
        long below = coefficient & ((1L << firstBand) - 1);
        long others = below | (Integer.toUnsignedLong(coefficient) >>> (firstBand + bands)) << firstBand;
        return (int) (others >>> Math.max(0, Math.min(firstBand - 8, lane.bands - bands - 16))) & 0xffff;
    }
}
