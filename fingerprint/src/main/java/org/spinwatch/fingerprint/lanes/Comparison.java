package org.spinwatch.fingerprint.lanes;

import org.jspecify.annotations.Nullable;

/**
 * Holds a track against the air along one line. Agreement is 1 less twice the share of differing bits: 1 for the same
 * audio, and about 0 for unrelated audio.
 */
final class Comparison {
    private static final double LANES_SHARE = 0.5;

    final TrackRows rows;

    /** The rows whose airing can be read: from the first up to, but not including, the end. */
    final int firstRow;

    final int endRow;

    /** Of the row last compared: the agreement of the quick lane and of all lanes. */
    double quick;

    double all;

    /** Of the same row: the air's levels, and the bits that differ in each word of {@link TrackRows}. */
    long airLevels;

    long quickErrors;
    long laterErrors;
    long slowErrors;
    long restErrors;

    private final Line line;
    private final BitView view;
    private final @Nullable PeakComparison peaks;
    private final double framesPerRow;
    private final double rowZeroFrame;

    Comparison(Air air, TrackRows rows, Line line) {
        this.rows = rows;
        this.line = line;
        view = air.view(line.pitch());
        peaks = line.followsPeaks() ? new PeakComparison(air, rows, line) : null;
        firstRow = Math.max(0, line.rowFrom(air.oldest() + 1.0));
        endRow = Math.min(rows.count, line.rowFrom(air.now() - 4.0));
        framesPerRow = Grid.ROW / line.speed();
        rowZeroFrame = line.airAt(0);
    }

    /** Compares one readable row. False if the track is blank there. */
    boolean compare(int row) {
        if (!rows.moveTo(row)) {
            return false;
        }
        double exact = rowZeroFrame + row * framesPerRow;
        long frame = (long) (exact + 0.5);
        long later = (long) (exact + framesPerRow / 2 + 0.5);
        long nearestRow = (long) (exact + Grid.ROW / 2.0);
        view.prepare(frame);
        view.prepare(later);
        airLevels = view.levels(frame);
        quickErrors = rows.quick() ^ view.quick(frame);
        laterErrors = rows.laterQuick() ^ view.quick(later);
        slowErrors = rows.slow() ^ view.slow(nearestRow);
        restErrors = rows.rest() ^ view.rest(nearestRow);
        int errors = Long.bitCount(quickErrors) + Long.bitCount(laterErrors);
        boolean silent = airLevels == Levels.BLANK;
        quick = silent ? 0 : 1 - errors / 64.0;
        all = silent ? 0 : 1 - (errors + Long.bitCount(slowErrors) + Long.bitCount(restErrors)) / 128.0;
        return true;
    }

    /** The bass lane's agreement in the row last compared. */
    double bass() {
        return airLevels == Levels.BLANK ? 0 : 1 - Long.bitCount(restErrors >>> 32) / 16.0;
    }

    /**
     * The lanes' agreement in the row last compared, joined with that of its peaks if the line follows them.
     */
    double withPeaks(int row, double lanes) {
        if (peaks == null) {
            return lanes;
        }
        peaks.compare(row);
        return LANES_SHARE * lanes + peaks.agreement();
    }

    /** How far the track's peaks stand out between two aired frames; see {@link PeakComparison#standing}. */
    double standing(double fromFrame, double toFrame) {
        return peaks == null ? 0 : peaks.standing(rowFrom(fromFrame), rowFrom(toFrame));
    }

    /** The first readable row from an aired frame on. */
    int rowFrom(double airFrame) {
        return Math.max(firstRow, Math.min(endRow, line.rowFrom(airFrame)));
    }

    /** Mean agreement between two aired frames, over the rows that can be compared. */
    Mean mean(double fromFrame, double toFrame) {
        double quickSum = 0;
        double allSum = 0;
        double heardSum = 0;
        int count = 0;
        int end = rowFrom(toFrame);
        for (int row = rowFrom(fromFrame); row < end; row++) {
            if (compare(row)) {
                quickSum += quick;
                allSum += all;
                heardSum += withPeaks(row, all);
                count++;
            }
        }
        int divisor = Math.max(1, count);
        return new Mean(count, quickSum / divisor, allSum / divisor, heardSum / divisor);
    }

    /** Agreement over a number of rows: of the quick lane, of all lanes, and of all that the line follows. */
    record Mean(int rows, double quick, double all, double heard) {
        double sum() {
            return rows * heard;
        }
    }
}
