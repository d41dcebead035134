package org.spinwatch.fingerprint.lanes;

/** The units of time and pitch. Frame {@code f} is centred on sample {@code f * HOP}. */
final class Grid {
    static final int RATE = 8000;

    /** Samples per frame: 16 ms. */
    static final int HOP = 128;

    static final double FRAMES_PER_SECOND = (double) RATE / HOP;

    /** Frames per row, the unit in which tracks are stored and compared: 64 ms. */
    static final int ROW = 4;

    /** Frames per step, the unit in which audio is analysed and decisions are made: 512 ms. */
    static final int STEP = 32;

    static final int ROWS_PER_STEP = STEP / ROW;

    /** Steps that a matcher can look back: 29 s. */
    static final int HISTORY_STEPS = 56;

    private Grid() {}

    static int frames(double seconds) {
        return (int) Math.round(seconds * FRAMES_PER_SECOND);
    }

    static double seconds(double frames) {
        return frames / FRAMES_PER_SECOND;
    }

    static long stepOf(long frame) {
        return Math.floorDiv(frame, STEP);
    }

    /** Pitch is counted in whole percent. */
    static double pitchFactor(int pitch) {
        return 1 + pitch / 100.0;
    }
}
