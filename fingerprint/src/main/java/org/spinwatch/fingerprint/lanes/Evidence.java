package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/** Decides whether a lead is the track itself, and not something that merely resembles it. */
record Evidence(int rows, double quick, double slow, double bass, double exposedQuick, double exposedSlow, double lowQuick, double lowSlow) {
    static final int FEWEST_ROWS = 11;

    private static final int MOST_FRAMES = Grid.frames(24);
    private static final int SLOW_REACH = 6;

    static Evidence of(Air air, Lead lead) {
        Comparison comparison = lead.comparison(air);
        int first = comparison.rowFrom(Math.max(lead.start, lead.end - MOST_FRAMES));
        int most = Math.max(0, comparison.rowFrom(lead.end) - first);
        long[] quickErrors = new long[most];
        long[] laterErrors = new long[most];
        long[] slowErrors = new long[most];
        long[] restErrors = new long[most];
        long[] trackLevels = new long[most];
        long[] airLevels = new long[most];
        int count = 0;
        Rows rows = lead.rows;
        View view = comparison.view;
        double quick = 0, slow = 0, bass = 0;
        for (int row = first; row < first + most; row++) {
            if (comparison.compare(row) && view.levels(comparison.frame) != Levels.BLANK) {
                long frame = comparison.frame;
                quickErrors[count] = rows.quick() ^ view.quick(frame);
                laterErrors[count] = rows.laterQuick() ^ view.quick(frame + 2);
                slowErrors[count] = rows.slow() ^ view.slow(frame);
                restErrors[count] = rows.rest() ^ view.rest(frame);
                trackLevels[count] = rows.levels();
                airLevels[count] = view.levels(frame);
                quick += comparison.quick;
                slow += 1 - (Long.bitCount(slowErrors[count]) + Integer.bitCount((int) restErrors[count])) / 48.0;
                bass += 1 - Long.bitCount(restErrors[count] >>> 32) / 16.0;
                count++;
            }
        }
        if (count < FEWEST_ROWS) {
            return new Evidence(count, 0, 0, 0, 0, 0, 0, 0);
        }
        double[] eq = new double[8], es = new double[8];
        int[] lift = new int[count];
        int[] order = new int[count];
        for (int group = 0; group < Levels.GROUPS; group++) {
            long mask = Levels.mask(group);
            for (int i = 0; i < count; i++) {
                lift[i] = 256 + Levels.of(airLevels[i], group) - Levels.of(trackLevels[i], group);
                order[i] = lift[i] << 10 | i;
            }
            Arrays.sort(order);
            int top = Math.max(3, count / 6);
            for (int j = 0; j < top; j++) {
                int i = order[j] & 1023;
                eq[group] += (1 - (Long.bitCount(quickErrors[i] & mask) + Long.bitCount(laterErrors[i] & mask)) / 8.0) / top;
            }
            for (int i = 0; i < count; i++) {
                int sum = 0;
                for (int j = i - SLOW_REACH; j <= i + SLOW_REACH; j++) {
                    sum += lift[Math.max(0, Math.min(count - 1, j))];
                }
                order[i] = sum << 10 | i;
            }
            Arrays.sort(order);
            top = Math.max(3, count / 4);
            for (int j = 0; j < top; j++) {
                int i = order[j] & 1023;
                es[group] += (1 - (Long.bitCount(slowErrors[i] & mask) + Integer.bitCount((int) (restErrors[i] & mask))) / 6.0) / top;
            }
        }
        Arrays.sort(eq);
        Arrays.sort(es);
        return new Evidence(count, quick / count, slow / count, bass / count, Arrays.stream(eq).sum() / 8, Arrays.stream(es).sum() / 8,
             (eq[0] + eq[1] + eq[2]) / 3, (es[0] + es[1] + es[2]) / 3);
    }

    double margin() {
        if (rows < FEWEST_ROWS) return 0;
        return exposedQuick / (0.25 + 1.3 / Math.sqrt(rows));
    }
}
