package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/**
 * The recent audio's sub-fingerprints at one pitch. Steps are computed when first asked for, in any order, and always
 * come out the same, so a view is only a cache of what {@link Spectra} holds.
 *
 * <p>The slow and bass lanes exist once a row and the levels for even frames; other frames read the last before them.
 */
final class BitView {
    private static final int KEPT_STEPS = 64;
    private static final int FRAME_MASK = KEPT_STEPS * Grid.STEP - 1;

    private final Amplitudes amplitudes;
    private final LaneFilter quickFilter = new LaneFilter(Lane.QUICK);
    private final LaneFilter slowFilter = new LaneFilter(Lane.SLOW);
    private final LaneFilter bassFilter = new LaneFilter(Lane.BASS);
    private final long[] steps = new long[KEPT_STEPS];
    private final long[] quick = new long[KEPT_STEPS * Grid.STEP];
    private final long[] slow = new long[quick.length / Grid.ROW];
    private final long[] rest = new long[quick.length / Grid.ROW];
    private final long[] levels = new long[quick.length / 2];
    private final float[][] roughness = new float[KEPT_STEPS][2];
    private final int[] sums = new int[Levels.GROUPS];

    /** The search runs a step behind the leads, so the values of an even and an odd step are kept. */
    private final Values[] values = {new Values(), new Values()};

    private long lastStep = Long.MIN_VALUE;

    /** The values behind one step's bits, by tick. */
    private static final class Values {
        final float[][] quick = of(Lane.QUICK);
        final float[][] slow = of(Lane.SLOW);
        final float[][] bass = of(Lane.BASS);
        long step = Long.MIN_VALUE;

        private static float[][] of(Lane lane) {
            return new float[lane.ticksPerStep()][lane.bits()];
        }
    }

    BitView(Spectra spectra, int pitch) {
        amplitudes = new Amplitudes(spectra, pitch);
        Arrays.fill(steps, Long.MIN_VALUE);
    }

    /** The number of samples after which a step can be computed. */
    static long samplesFor(long step) {
        return Spectra.samplesFor(step + Amplitudes.REACH);
    }

    /** Makes a frame readable. */
    void prepare(long frame) {
        long step = frame >> 5;
        if (steps[(int) step & (KEPT_STEPS - 1)] != step) {
            compute(step);
        }
    }

    /** The quick lane's 64 bits. */
    long quick(long frame) {
        return quick[(int) frame & FRAME_MASK];
    }

    /** The slow lane's first two coefficients. */
    long slow(long frame) {
        return slow[((int) frame & FRAME_MASK) / Grid.ROW];
    }

    /** The slow lane's third coefficient in the low half, and the bass lane in the high half. */
    long rest(long frame) {
        return rest[((int) frame & FRAME_MASK) / Grid.ROW];
    }

    /** See {@link Levels}. */
    long levels(long frame) {
        return levels[((int) frame & FRAME_MASK) >> 1];
    }

    /**
     * How much neighbouring bands differ in the step of a frame, from 0 to 1. Notes make a spectrum rough, and noise
     * smooths it.
     *
     * @param half 0 for the lower bands, and 1 for the upper
     */
    float roughness(long frame, int half) {
        return roughness[(int) (frame >> 5) & (KEPT_STEPS - 1)][half];
    }

    /** The values whose signs are a lane's bits in a step, by tick. Valid until another step is computed. */
    float[][] values(Lane lane, long step) {
        Values kept = values[(int) step & 1];
        if (kept.step != step) {
            compute(step);
        }
        return switch (lane) {
            case QUICK -> kept.quick;
            case SLOW -> kept.slow;
            case BASS -> kept.bass;
        };
    }

    private void compute(long step) {
        Values out = values[(int) step & 1];
        out.step = step;
        amplitudes.prepareAround(step);
        filter(Lane.QUICK, quickFilter, step, out.quick);
        filter(Lane.SLOW, slowFilter, step, out.slow);
        filter(Lane.BASS, bassFilter, step, out.bass);
        int first = (int) (step * Grid.STEP) & FRAME_MASK;
        for (int f = 0; f < Grid.STEP; f++) {
            quick[first + f] = signs(out.quick[f], 0, 64);
        }
        for (int tick = 0; tick < Grid.ROWS_PER_STEP; tick++) {
            slow[first / Grid.ROW + tick] = signs(out.slow[tick], 0, 64);
            rest[first / Grid.ROW + tick] = signs(out.slow[tick], 64, 32) | signs(out.bass[tick], 0, 32) << 32;
        }
        measureLevels(step, first / 2);
        measureRoughness(step, roughness[first / Grid.STEP]);
        steps[(int) step & (KEPT_STEPS - 1)] = step;
        lastStep = step;
    }

    private void filter(Lane lane, LaneFilter filter, long step, float[][] out) {
        long first = step * out.length;
        if (lastStep != step - 1) {
            filter.reset(first - lane.length);
            for (long tick = first - lane.length; tick < first + lane.length - 1; tick++) {
                filter.push(amplitudes.at(lane, tick), out[0]);
            }
        }
        for (int tick = 0; tick < out.length; tick++) {
            filter.push(amplitudes.at(lane, first + tick + lane.length - 1), out[tick]);
        }
    }

    private void measureLevels(long step, int to) {
        for (int tick = 0; tick < Grid.STEP / 2; tick++) {
            long pair = step * Grid.STEP / 2 + tick;
            int[] a = amplitudes.groups(pair - 2);
            int[] b = amplitudes.groups(pair - 1);
            int[] c = amplitudes.groups(pair);
            int[] d = amplitudes.groups(pair + 1);
            for (int group = 0; group < Levels.GROUPS; group++) {
                sums[group] = a[group] + b[group] + c[group] + d[group];
            }
            levels[to + tick] = Levels.pack(sums);
        }
    }

    private void measureRoughness(long step, float[] halves) {
        int bands = Lane.SLOW.bands / 2;
        for (int half = 0; half < 2; half++) {
            long differences = 0;
            long all = 1;
            for (long tick = step * Grid.ROWS_PER_STEP; tick < (step + 1) * Grid.ROWS_PER_STEP; tick += 2) {
                int[] row = amplitudes.at(Lane.SLOW, tick);
                for (int band = half * bands; band < (half + 1) * bands; band++) {
                    differences += Math.abs(row[band] - row[band + 1]);
                    all += row[band] + row[band + 1];
                }
            }
            halves[half] = (float) differences / all;
        }
    }

    private static long signs(float[] values, int from, int count) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= (long) (Float.floatToRawIntBits(values[from + i]) >>> 31) << i;
        }
        return bits;
    }
}
