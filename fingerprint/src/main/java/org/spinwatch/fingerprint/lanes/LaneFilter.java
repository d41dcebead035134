package org.spinwatch.fingerprint.lanes;

import org.spinwatch.fingerprint.dct.RunningDct;

/** Computes the values whose signs are one {@link Lane}'s bits, tick by tick. */
final class LaneFilter {
    private final Lane lane;
    private final RunningDct dct;
    private final int[][] earlier;
    private final int[] change;
    private int oldest;

    LaneFilter(Lane lane) {
        this.lane = lane;
        dct = new RunningDct(lane.length, lane.coefficients, lane.bands);
        earlier = new int[lane.length][lane.bands];
        change = new int[lane.bands];
    }

    /** Starts anew. Values are right from the {@code 2 * length}th tick on. */
    void reset(long nextTick) {
        dct.reset(nextTick);
    }

    /** Takes a tick's amplitudes, and writes the values centred {@code length - 1} ticks before it. */
    void push(int[] amplitudes, float[] values) {
        // The DCT is linear, so one transform of the change stands for the difference of two.
        int[] before = earlier[oldest];
        for (int band = 0; band < change.length; band++) {
            int difference = amplitudes[band] - amplitudes[band + 1];
            change[band] = difference - before[band];
            before[band] = difference;
        }
        oldest = oldest + 1 == lane.length ? 0 : oldest + 1;
        dct.push(change, values);
    }
}
