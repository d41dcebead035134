package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A stretch of a comparison, kept row by row so that each group of bands can be judged by itself. */
final class Exposure {
    private static final int EXPOSURES = 512;

    /** A track's level in a group that holds little more than the rounding of its samples. */
    private static final int FLOOR = 17 * Levels.PER_DECIBEL;

    /** Air this far below its loudest group adds nothing to such a group. */
    private static final int EMPTY_BELOW = 30 * Levels.PER_DECIBEL;

    /** The rows in which both track and air have sound. */
    final int rows;

    /** The quick lane's mean agreement in them. */
    final double quick;

    /** The bass lane's. */
    final double bass;

    private final long[] quickErrors;
    private final long[] laterErrors;
    private final long[] slowErrors;
    private final long[] restErrors;
    private final long[] trackLevels;
    private final long[] airLevels;
    private final int[] covers;
    private final int[] errors;
    private final int[] rowsByCover = new int[EXPOSURES];

    Exposure(Comparison comparison, double fromFrame, double toFrame) {
        int first = comparison.rowFrom(fromFrame);
        int most = Math.max(0, comparison.rowFrom(toFrame) - first);
        quickErrors = new long[most];
        laterErrors = new long[most];
        slowErrors = new long[most];
        restErrors = new long[most];
        trackLevels = new long[most];
        airLevels = new long[most];
        covers = new int[most];
        errors = new int[most];
        int count = 0;
        double sum = 0;
        double bassSum = 0;
        for (int row = first; row < first + most; row++) {
            if (comparison.compare(row) && comparison.airLevels != Levels.BLANK) {
                quickErrors[count] = comparison.quickErrors;
                laterErrors[count] = comparison.laterErrors;
                slowErrors[count] = comparison.slowErrors;
                restErrors[count] = comparison.restErrors & 0xffff_ffffL;
                trackLevels[count] = comparison.rows.levels();
                airLevels[count++] = comparison.airLevels;
                sum += comparison.quick;
                bassSum += comparison.bass();
            }
        }
        rows = count;
        quick = sum / Math.max(1, count);
        bass = bassSum / Math.max(1, count);
    }

    /** The groups that can agree or not: all but those that are empty both in the track and on the air. */
    int[] tellingGroups() {
        double loudest = IntStream.range(0, Levels.GROUPS)
                .mapToDouble(group -> meanLevel(airLevels, group))
                .max()
                .orElseThrow();
        return IntStream.range(0, Levels.GROUPS)
                .filter(group ->
                        meanLevel(trackLevels, group) > FLOOR || meanLevel(airLevels, group) > loudest - EMPTY_BELOW)
                .toArray();
    }

    /** The quick lane's agreement in the share of the rows in which a group is least covered. */
    double exposedQuick(int group, double share) {
        long mask = Levels.mask(group);
        for (int row = 0; row < rows; row++) {
            covers[row] = cover(group, row);
            errors[row] = Long.bitCount(quickErrors[row] & mask) + Long.bitCount(laterErrors[row] & mask);
        }
        return 1 - 2 * leastCoveredErrors(share) / (2 * Lane.QUICK.coefficients * Levels.BANDS_PER_GROUP);
    }

    /** The same for the slow lane, with the cover averaged over {@code reach} rows on either side. */
    double exposedSlow(int group, double share, int reach) {
        long mask = Levels.mask(group);
        int sum = 0;
        for (int row = -reach; row < reach; row++) {
            sum += cover(group, row);
        }
        for (int row = 0; row < rows; row++) {
            sum += cover(group, row + reach);
            covers[row] = sum / (2 * reach + 1);
            sum -= cover(group, row - reach);
            errors[row] = Long.bitCount(slowErrors[row] & mask) + Long.bitCount(restErrors[row] & mask);
        }
        return 1 - 2 * leastCoveredErrors(share) / (Lane.SLOW.coefficients * Levels.BANDS_PER_GROUP);
    }

    /** The standard deviation of a group's level on the air, in decibels. */
    double airSpread(int group) {
        return spread(row -> Levels.of(airLevels[row], group));
    }

    /** The same in the track. */
    double trackSpread(int group) {
        return spread(row -> Levels.of(trackLevels[row], group));
    }

    /** The same for how much louder the air is than the track. */
    double coverSpread(int group) {
        return spread(row -> cover(group, row));
    }

    /** How much louder a group is on the air than in the track, on average, in the units of {@link Levels}. */
    double meanCover(int group) {
        return meanLevel(airLevels, group) - meanLevel(trackLevels, group);
    }

    /** How many times deeper a group's dips are in the track than on the air, where noise and echoes fill them. */
    double filling(int group) {
        return dips(trackLevels, group) / dips(airLevels, group);
    }

    /** How far the quieter half of the rows lies below the median, in decibels. */
    private double dips(long[] levels, int group) {
        int[] sorted = new int[rows];
        Arrays.setAll(sorted, row -> Levels.of(levels[row], group));
        Arrays.sort(sorted);
        int half = rows / 2;
        double sum = 0;
        for (int row = 0; row < half; row++) {
            sum += sorted[half] - sorted[row];
        }
        double rounding = 0.1;
        return sum / half / Levels.PER_DECIBEL + rounding;
    }

    /** How much louder the air is than the track, plus a constant that keeps it positive. */
    private int cover(int group, int row) {
        int at = Math.max(0, Math.min(rows - 1, row));
        return EXPOSURES / 2 + Levels.of(airLevels[at], group) - Levels.of(trackLevels[at], group);
    }

    /** Mean errors in the least covered rows. Rows that tie for the last place share it. */
    private double leastCoveredErrors(double share) {
        int wanted = Math.max(3, (int) (rows * share));
        int bar = EXPOSURES;
        Arrays.fill(rowsByCover, 0);
        for (int row = 0; row < rows; row++) {
            rowsByCover[covers[row]]++;
            bar = Math.min(bar, covers[row]);
        }
        int below = 0;
        while (below + rowsByCover[bar] < wanted) {
            below += rowsByCover[bar++];
        }
        int errorsBelow = 0;
        int errorsAtBar = 0;
        for (int row = 0; row < rows; row++) {
            errorsBelow += covers[row] < bar ? errors[row] : 0;
            errorsAtBar += covers[row] == bar ? errors[row] : 0;
        }
        return (errorsBelow + (double) errorsAtBar * (wanted - below) / rowsByCover[bar]) / wanted;
    }

    private double meanLevel(long[] levels, int group) {
        int sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += Levels.of(levels[row], group);
        }
        return (double) sum / rows;
    }

    private double spread(IntUnaryOperator levelOfRow) {
        int sum = 0;
        int squares = 0;
        for (int row = 0; row < rows; row++) {
            int level = levelOfRow.applyAsInt(row);
            sum += level;
            squares += level * level;
        }
        double rounding = 1.0 / 12;
        return Math.sqrt((squares - (double) sum * sum / rows) / rows + rounding) / Levels.PER_DECIBEL;
    }
}
