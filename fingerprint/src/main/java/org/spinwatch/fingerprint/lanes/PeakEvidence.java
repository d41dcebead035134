package org.spinwatch.fingerprint.lanes;

import static org.spinwatch.fingerprint.lanes.PeakSpectra.END_BIN;
import static org.spinwatch.fingerprint.lanes.PeakSpectra.PER_DECIBEL;

import java.util.Arrays;

/**
 * What a track's peaks say of a stretch of a lead.
 *
 * @param exposed their mean surprise where least covers them, in deviations. Notes that the air lacks bring it down.
 * @param flattening by how many decibels the air's peaks are lower than the track's, in the median
 * @param airHeight that median of the air's peaks
 */
record PeakEvidence(double exposed, double flattening, double airHeight) {
    /** One in this many peaks counts as exposed. */
    private static final int EXPOSED_ONE_IN = 8;

    /** Each bin's group of {@link Levels}, or -1 below the lowest. */
    private static final int[] GROUPS = groups();

    /** Measures the readable rows between two aired frames, of which there must be a second's worth or more. */
    static PeakEvidence of(Air air, Lead lead, Exposure exposure, double from, double to) {
        Comparison comparison = lead.comparison(air);
        PeakView view = air.peaks();
        int first = comparison.rowFrom(from);
        int end = comparison.rowFrom(to);
        double[] usualCovers = new double[Levels.GROUPS];
        Arrays.setAll(usualCovers, exposure::meanCover);
        int[] heights = new int[Peak.HIGHEST + 1];
        long[] byCover = new long[(end - first) * Peak.PER_ROW];
        int count = 0;
        for (int row = first; row < end; row++) {
            if (!comparison.compare(row) || comparison.airLevels == Levels.BLANK) {
                continue;
            }
            long airRow = Math.min(air.now() / Grid.ROW - 1, Math.round(lead.line.airAtRow(row) / Grid.ROW));
            view.prepare(airRow);
            for (int place = 0; place < Peak.PER_ROW; place++) {
                int peak = Peak.in(lead.rows.peaks(), place);
                int bin = Peak.airBin(peak, lead.line.tuning());
                int group = GROUPS[Peak.bin(peak)];
                heights[Peak.height(peak)] += peak == Peak.NONE ? 0 : 1;
                if (group >= 0 && bin < END_BIN) {
                    int cover = Levels.of(comparison.airLevels, group) - Levels.of(lead.rows.levels(), group);
                    // The count keeps peaks that are equally covered in their order, whatever their surprise.
                    long rank = Math.round(16 * (cover - usualCovers[group])) << 16 | count;
                    byCover[count++] = rank << Byte.SIZE | (view.surprise(airRow, bin) & 0xff);
                }
            }
        }
        Arrays.sort(byCover, 0, count);
        int exposed = count / EXPOSED_ONE_IN;
        double surprise = 0;
        for (int i = 0; i < exposed; i++) {
            surprise += (byte) byCover[i];
        }
        double airHeight = median(airHeights(air, from, to)) / PER_DECIBEL;
        return new PeakEvidence(
                surprise / Math.max(1, exposed) / PeakView.PER_DEVIATION,
                median(heights) / PER_DECIBEL - airHeight,
                airHeight);
    }

    private static int[] airHeights(Air air, double from, double to) {
        int[] heights = new int[Peak.HIGHEST + 1];
        for (long step = air.firstStepFrom(from); step < air.endStepAt(to); step++) {
            for (int peak : air.peaks().peaks(step)) {
                heights[Peak.height(peak & 0xffff)]++;
            }
        }
        return heights;
    }

    private static double median(int[] histogram) {
        int left = Arrays.stream(histogram).sum() / 2;
        for (int value = 0; value < histogram.length; value++) {
            if (left < histogram[value]) {
                return value + (double) left / histogram[value];
            }
            left -= histogram[value];
        }
        return Peak.HIGHEST;
    }

    private static int[] groups() {
        int[] groups = new int[END_BIN];
        double range = StrictMath.log(Bands.HIGHEST_HZ / Bands.LOWEST_HZ);
        for (int bin = 0; bin < END_BIN; bin++) {
            double hertz = (double) bin * Grid.RATE / PeakSpectra.FFT;
            double band = (Lane.QUICK.bands + 1) * StrictMath.log(hertz / Bands.LOWEST_HZ) / range;
            groups[bin] = band < 0 ? -1 : Math.min(Levels.GROUPS - 1, (int) band / Levels.BANDS_PER_GROUP);
        }
        return groups;
    }
}
