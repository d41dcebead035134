package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/**
 * Says whether the air could have come through a room, from how little its level dips. Peaks are dear, and where it
 * dips deeply, as talk and most clean music do, the lanes hear all that peaks would.
 */
final class NoiseFloor {
    private static final int ROWS = 48;

    /** Real re-recordings dip less than this in nine stretches of ten. */
    private static final double DEEPEST_DIP = 4.6 * Levels.PER_DECIBEL;

    private NoiseFloor() {}

    /** Judges the three seconds before a frame, as far as they can be read. */
    static boolean isSteadyBefore(Air air, double frame) {
        BitView view = air.view(0);
        int[][] levels = new int[Levels.GROUPS][ROWS];
        long first = Math.max(air.oldest(), (long) frame - ROWS * Grid.ROW);
        for (int row = 0; row < ROWS; row++) {
            long at = Math.min(air.now() - 1, first + (long) row * Grid.ROW);
            view.prepare(at);
            for (int group = 0; group < Levels.GROUPS; group++) {
                levels[group][row] = Levels.of(view.levels(at), group);
            }
        }
        int dips = 0;
        for (int[] group : levels) {
            Arrays.sort(group);
            dips += group[ROWS * 5 / 12] - group[ROWS / 12];
        }
        return dips <= DEEPEST_DIP * Levels.GROUPS;
    }
}
