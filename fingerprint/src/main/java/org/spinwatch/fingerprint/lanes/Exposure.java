package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A stretch of a comparison, kept row by row so that each group of bands can be judged by itself. */
final class Exposure {
    private static final int EXPOSURES = 512;

    /** The quick lane's bits in one group of one row. */
    private static final int QUICK_BITS = 2 * Lane.QUICK.coefficients * Levels.BANDS_PER_GROUP;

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

    private final int[] numbers;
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
        numbers = new int[most];
        quickErrors = new long[most];
        laterErrors = new long[most];
        slowErrors = new long[most];
        restErrors = new long[most];
        trackLevels = new long[most];
        airLevels = new long[most];
        covers = new int[most];
        errors = new int[most];
        int count = 0;
        for (int row = first; row < first + most; row++) {
            if (comparison.compare(row) && comparison.airLevels != Levels.BLANK) {
                numbers[count] = row;
                quickErrors[count] = comparison.quickErrors;
                laterErrors[count] = comparison.laterErrors;
                slowErrors[count] = comparison.slowErrors;
                restErrors[count] = comparison.restErrors;
                trackLevels[count] = comparison.rows.levels();
                airLevels[count++] = comparison.airLevels;
            }
        }
        rows = count;
        quick = meanQuick(0, count);
        bass = meanBass(0, count);
    }

    /** How many of the rows come before a row of the track. */
    int rowsBefore(int trackRow) {
        int found = Arrays.binarySearch(numbers, 0, rows, trackRow);
        return found < 0 ? -found - 1 : found;
    }

    /** The quick lane's agreement in some of the rows; 0 if there are none, as for the next two. */
    double meanQuick(int from, int to) {
        return agreement(from, to, 128, row -> Long.bitCount(quickErrors[row]) + Long.bitCount(laterErrors[row]));
    }

    double meanBass(int from, int to) {
        return agreement(from, to, 32, row -> Long.bitCount(restErrors[row] >>> 32));
    }

    /** The agreement of all lanes. */
    double meanAgreement(int from, int to) {
        double others =
                agreement(from, to, 128, row -> Long.bitCount(slowErrors[row]) + Long.bitCount(restErrors[row]));
        return (meanQuick(from, to) + others) / 2;
    }

    private static double agreement(int from, int to, int bits, IntUnaryOperator errorsOfRow) {
        int sum = 0;
        for (int row = from; row < to; row++) {
            sum += bits - 2 * errorsOfRow.applyAsInt(row);
        }
        return (double) sum / bits / Math.max(1, to - from);
    }

    /** The quick lane's agreement in one group of one row. */
    float quickAgreement(int group, int row) {
        return 1 - 2f * quickErrors(group, row) / QUICK_BITS;
    }

    private int quickErrors(int group, int row) {
        long mask = Levels.mask(group);
        return Long.bitCount(quickErrors[row] & mask) + Long.bitCount(laterErrors[row] & mask);
    }

    /** How much louder the air is there than the track. */
    float coverDecibels(int group, int row) {
        return (float) (Levels.of(airLevels[row], group) - trackLevel(group, row)) / Levels.PER_DECIBEL;
    }

    int trackLevel(int group, int row) {
        return Levels.of(trackLevels[row], group);
    }

    double meanTrackLevel(int group) {
        return meanLevel(trackLevels, group);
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
        for (int row = 0; row < rows; row++) {
            covers[row] = cover(group, row);
            errors[row] = quickErrors(group, row);
        }
        return 1 - 2 * leastCoveredErrors(share) / QUICK_BITS;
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
            errors[row] = Long.bitCount(slowErrors[row] & mask) + Integer.bitCount((int) (restErrors[row] & mask));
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
