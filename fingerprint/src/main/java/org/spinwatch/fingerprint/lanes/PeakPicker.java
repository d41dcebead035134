package org.spinwatch.fingerprint.lanes;

import static org.spinwatch.fingerprint.lanes.PeakSpectra.END_BIN;
import static org.spinwatch.fingerprint.lanes.PeakSpectra.FIRST_BIN;

import java.util.Arrays;

/** Picks the peaks that a track keeps: in each row, the highest of those that no neighbouring bin or row exceeds. */
final class PeakPicker {
    private static final int ROWS = Grid.ROWS_PER_STEP;

    private final PeakSpectra spectra;

    /** A step's rows, with one more on either side. */
    private final int[][] levels = new int[ROWS + 2][END_BIN + 2];

    private final int[] surroundings = new int[END_BIN];
    private final int[] best = new int[Peak.PER_ROW];

    PeakPicker(Spectra source) {
        spectra = new PeakSpectra(source);
    }

    /** Writes a word for each row of a step. Steps must come in order, from 0. */
    void pick(long step, long[] words, int at) {
        Arrays.fill(surroundings, 0);
        for (int row = 0; row < levels.length; row++) {
            if (step > 0 && row < 2) {
                System.arraycopy(levels[ROWS + row], 0, levels[row], 0, levels[row].length);
                continue;
            }
            spectra.analyse(step * ROWS + row - 1);
            System.arraycopy(spectra.levels, 0, levels[row], 0, levels[row].length);
            if (row >= 2) {
                for (int bin = 0; bin < END_BIN; bin++) {
                    surroundings[bin] += spectra.surroundings[bin];
                }
            }
        }
        for (int row = 0; row < ROWS; row++) {
            words[at + row] = word(levels[row], levels[row + 1], levels[row + 2]);
        }
    }

    private long word(int[] before, int[] now, int[] after) {
        Arrays.fill(best, Peak.NONE);
        for (int bin = FIRST_BIN; bin < END_BIN; bin++) {
            // Against the whole step's surroundings, so that a loud moment's peaks count for more than a quiet one's.
            int height = now[bin] - surroundings[bin] / ROWS;
            if (height > Peak.height(best[Peak.PER_ROW - 1])
                    && now[bin] > Math.max(now[bin - 1], greatestAround(before, bin))
                    && now[bin] >= Math.max(now[bin + 1], greatestAround(after, bin))) {
                int peak = Peak.of(bin, height);
                for (int place = 0; place < best.length; place++) {
                    int higher = Math.max(peak, best[place]);
                    peak = Math.min(peak, best[place]);
                    best[place] = higher;
                }
            }
        }
        long word = 0;
        for (int place = 0; place < best.length; place++) {
            word |= (long) best[place] << (16 * place);
        }
        return word;
    }

    private static int greatestAround(int[] levels, int bin) {
        return Math.max(levels[bin], Math.max(levels[bin - 1], levels[bin + 1]));
    }
}
