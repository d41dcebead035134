package org.spinwatch.ingest;

/**
 * The fine ups and downs of a connection's loudness, as one bit for each millisecond or so. Two decodings of one stream
 * have nearly the same bits wherever each began, and other audio has about half of them.
 */
final class Contour {
    /** Room for the longest burst that is kept, and for a cross-check after it. */
    private static final int MAX_BITS = 200_000;

    /** Of each stage of the filter. It runs on every sample, or a steady tone would fold back into the bits. */
    private static final double SMOOTHING_SECONDS = 0.004;

    private final int samplesPerBit;
    private final double bitsPerSecond;
    private final double smoothing;
    private final long[] words = new long[MAX_BITS / Long.SIZE + 1];
    private final double[] smoothed = new double[5];
    private int length;
    private int previous;
    private int taken;

    Contour(int rate) {
        samplesPerBit = Math.max(1, rate / 1_000);
        bitsPerSecond = (double) rate / samplesPerBit;
        smoothing = 1 / (SMOOTHING_SECONDS * rate);
    }

    /** Takes the connection's next samples, unless it is full. */
    void add(short[] samples, int offset, int count) {
        for (int i = offset; i < offset + count && !isFull(); i++) {
            double step = samples[i] - previous;
            previous = samples[i];
            // The 1 keeps silence from fading into numbers so small that they are slow.
            double level = step * step + 1;
            for (int stage = 0; stage < smoothed.length; stage++) {
                smoothed[stage] += smoothing * (level - smoothed[stage]);
                level = smoothed[stage];
            }
            if (++taken == samplesPerBit) {
                addBit();
            }
        }
    }

    int length() {
        return length;
    }

    boolean isFull() {
        return length == MAX_BITS;
    }

    int bits(double seconds) {
        return (int) Math.round(seconds * bitsPerSecond);
    }

    double seconds(int bits) {
        return bits / bitsPerSecond;
    }

    /** The share of {@code count} bits, a multiple of 64, that the other has too, {@code lag} later; 0 if either lacks any. */
    double agreement(int from, int count, Contour other, int lag) {
        if (Math.min(from, from + lag) < 0 || from + count > length || from + lag + count > other.length) {
            return 0;
        }
        int differing = 0;
        for (int at = from; at < from + count; at += Long.SIZE) {
            differing += Long.bitCount(word(at) ^ other.word(at + lag));
        }
        return 1 - (double) differing / count;
    }

    /** Whether these bits vary, as those of silence do not. */
    boolean varies(int from, int count) {
        int ones = 0;
        for (int at = from; at < from + count; at += Long.SIZE) {
            ones += Long.bitCount(word(at));
        }
        return Math.min(ones, count - ones) > count / 4;
    }

    private void addBit() {
        // The bend, and not the slope, since any note that dies away has the same slope.
        if (smoothed[2] + smoothed[4] > 2 * smoothed[3]) {
            words[length / Long.SIZE] |= 1L << length;
        }
        length++;
        taken = 0;
    }

    private long word(int at) {
        int shift = at % Long.SIZE;
        long low = words[at / Long.SIZE] >>> shift;
        return shift == 0 ? low : low | words[at / Long.SIZE + 1] << (Long.SIZE - shift);
    }
}
