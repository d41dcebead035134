package org.spinwatch.fingerprint.lanes;

/**
 * One way of making bits from band amplitudes. A lane's bit is the sign of a DCT coefficient, over time, of the
 * difference between two neighbouring bands, less the same coefficient one window earlier. Bit {@code k * bands + b}
 * is that of coefficient {@code k} and bands {@code b} and {@code b + 1}.
 */
enum Lane {
    /** Fits into the pauses of speech, and places edges. */
    QUICK(1, 4, 2, 32),
    /** Averages noise and reverberation away. */
    SLOW(4, 16, 3, 32),
    /** Lies below a voice. */
    BASS(4, 12, 4, 8);

    /** Frames between two of the lane's ticks. */
    final int stride;

    /** Ticks in the DCT's window. */
    final int length;

    final int coefficients;
    final int bands;

    Lane(int stride, int length, int coefficients, int bands) {
        this.stride = stride;
        this.length = length;
        this.coefficients = coefficients;
        this.bands = bands;
    }

    int bits() {
        return coefficients * bands;
    }

    int ticksPerStep() {
        return Grid.STEP / stride;
    }
}
