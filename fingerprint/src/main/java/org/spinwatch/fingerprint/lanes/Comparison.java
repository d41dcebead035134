package org.spinwatch.fingerprint.lanes;

/**
 * Holds a track against the air along one line. Agreement is 1 less twice the share of differing bits: 1 for the same
 * audio, and about 0 for unrelated audio.
 */
final class Comparison {
    final Rows rows;
    final Line line;
    final View view;

    /** The rows whose airing can be read: from the first up to, but not including, the end. */
    final int firstRow;

    final int endRow;

    /** The aired frame of the row last compared, and its agreement in the quick lane and in all lanes. */
    long frame;

    double quick;
    double all;

    private final double framesPerRow;
    private final double rowZeroFrame;

    Comparison(Air air, Rows rows, Line line) {
        this.rows = rows;
        this.line = line;
        view = air.view(line.pitch());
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
        frame = (long) (exact + 0.5);
        long later = (long) (exact + framesPerRow / 2 + 0.5);
        long even = (long) (exact + 1);
        view.prepare(frame);
        view.prepare(later);
        if (view.levels(frame) == Levels.BLANK) {
            quick = 0;
            all = 0;
            return true;
        }
        int quickErrors =
                Long.bitCount(rows.quick() ^ view.quick(frame)) + Long.bitCount(rows.laterQuick() ^ view.quick(later));
        int otherErrors = Long.bitCount(rows.slow() ^ view.slow(even)) + Long.bitCount(rows.rest() ^ view.rest(even));
        quick = 1 - quickErrors / 64.0;
        all = 1 - (quickErrors + otherErrors) / 128.0;
        return true;
    }

    /** The first readable row from an aired frame on. */
    int rowFrom(double airFrame) {
        return Math.max(firstRow, Math.min(endRow, line.rowFrom(airFrame)));
    }

    /** Mean agreement between two aired frames, over the rows that can be compared. */
    Mean mean(double fromFrame, double toFrame) {
        double quickSum = 0;
        double allSum = 0;
        int count = 0;
        int end = rowFrom(toFrame);
        for (int row = rowFrom(fromFrame); row < end; row++) {
            if (compare(row)) {
                quickSum += quick;
                allSum += all;
                count++;
            }
        }
        return new Mean(count, quickSum / Math.max(1, count), allSum / Math.max(1, count));
    }

    /** Agreement over a number of rows. */
    record Mean(int rows, double quick, double all) {
        double sum() {
            return rows * all;
        }
    }
}
