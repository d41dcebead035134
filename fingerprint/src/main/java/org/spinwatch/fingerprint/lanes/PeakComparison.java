package org.spinwatch.fingerprint.lanes;

/** Holds a track's peaks against the air along one line. */
final class PeakComparison {
    /** A peak this high counts once. Higher ones outlast more noise, and count in proportion. */
    private static final double USUAL_HEIGHT = 10 * PeakSpectra.PER_DECIBEL;

    private static final int GREATEST_WEIGHT = 18 * PeakSpectra.PER_DECIBEL;

    /** Makes a row's peaks stray by chance about as far as its lanes do. */
    private static final double AGREEMENT_PER_DEVIATION = 0.12;

    private final PeakView view;
    private final TrackRows rows;
    private final double tuning;
    private final double rowsPerRow;
    private final double rowZero;
    private final long newestRow;

    /** Of the row last compared: the weighted surprise at its peaks, in deviations, and its variance by chance. */
    private double surprise;

    private double variance;

    PeakComparison(Air air, TrackRows rows, Line line) {
        view = air.peaks();
        this.rows = rows;
        tuning = line.tuning();
        rowsPerRow = 1 / line.speed();
        rowZero = line.airAt(0) / Grid.ROW;
        newestRow = air.now() / Grid.ROW - 1;
    }

    /** Compares the readable row to which the track has been moved. */
    void compare(int row) {
        double exact = rowZero + row * rowsPerRow;
        long early = (long) exact;
        long late = Math.min(newestRow, early + 1);
        double share = exact - early;
        view.prepare(early);
        view.prepare(late);
        long word = rows.peaks();
        int earlySum = 0;
        int lateSum = 0;
        int squares = 0;
        for (int place = 0; place < Peak.PER_ROW; place++) {
            int peak = Peak.in(word, place);
            int bin = Peak.airBin(peak, tuning);
            if (bin < PeakSpectra.END_BIN) {
                int height = Math.min(Peak.height(peak), GREATEST_WEIGHT);
                earlySum += height * view.surprise(early, bin);
                lateSum += height * view.surprise(late, bin);
                squares += height * height;
            }
        }
        surprise = (earlySum + share * (lateSum - earlySum)) / (USUAL_HEIGHT * PeakView.PER_DEVIATION);
        variance = squares / (USUAL_HEIGHT * USUAL_HEIGHT);
    }

    /** The row last compared, on the scale of the lanes' agreement. */
    double agreement() {
        return AGREEMENT_PER_DEVIATION * surprise / Math.sqrt(Math.max(2, variance));
    }

    /** How far the peaks of some readable rows stand out, in standard deviations of chance. */
    double standing(int fromRow, int endRow) {
        double sum = 0;
        double variances = 1;
        for (int row = fromRow; row < endRow; row++) {
            if (rows.moveTo(row)) {
                compare(row);
                sum += surprise;
                variances += variance;
            }
        }
        return sum / Math.sqrt(variances);
    }
}
