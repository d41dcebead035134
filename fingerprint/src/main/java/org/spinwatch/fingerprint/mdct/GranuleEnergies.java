package org.spinwatch.fingerprint.mdct;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spinwatch.mp3.FrameReader;
import org.spinwatch.mp3.Spectrum;

/**
 * Granules to the energies of the paper's five sub-bands.
 *
 * <p>The paper knows only 44.1 kHz. At that rate a step here is a granule and the bands are those of its Table I. Other
 * rates are brought to the same steps and the same edges in hertz, sharing energy out by overlap, so that they match.
 */
final class GranuleEnergies implements FrameReader.Listener {
    static final int RATE = 44_100;
    static final int BANDS = 5;

    /** In long lines. The table's edges for short windows are a third of these: the same in a {@link Spectrum}. */
    private static final int[] EDGES = {0, 3, 9, 27, 81, 243};

    static final double TOP_HERTZ = EDGES[BANDS] * (RATE / 2.0) / Spectrum.LINES;

    /** A multiple of every sample rate, so that granules and steps both last a whole number of ticks. */
    private static final int TICK_RATE = 14_112_000;

    private static final int STEP_TICKS = TICK_RATE / RATE;

    /**
     * The paper does not say how short and long windows compare. MP3's transforms are not normalised, and a short
     * window's coefficient makes a third as much energy in the samples.
     */
    private static final double SHORT_WEIGHT = 1.0 / 3;

    private final Consumer<double[]> steps;
    private final double[] granule = new double[BANDS];
    private final double[] step = new double[BANDS];
    private int ticks;

    /** @param steps takes each step's energies, which are overwritten by the next */
    GranuleEnergies(Consumer<double[]> steps) {
        this.steps = steps;
    }

    @Override
    public void granule(int sampleRate, List<Spectrum> channels) {
        Spectrum left = channels.get(0);
        Spectrum right = channels.get(channels.size() - 1);
        for (int band = 0; band < BANDS; band++) {
            double from = (double) EDGES[band] * RATE / sampleRate;
            double to = Math.min(Spectrum.LINES, (double) EDGES[band + 1] * RATE / sampleRate);
            // The paper says nothing of stereo. The mono mix is taken, as by the other schemes, unless the channels'
            // windows differ: their coefficients cannot be added then.
            granule[band] = left.hasWindowsOf(right)
                    ? energyOfMix(left, right, from, to)
                    : (energyOfMix(left, left, from, to) + energyOfMix(right, right, from, to)) / 2;
        }
        spread(TICK_RATE / sampleRate);
    }

    private static double energyOfMix(Spectrum left, Spectrum right, double from, double to) {
        double sum = 0;
        for (int line = (int) from; line < to; line++) {
            double mix = (left.lines[line] + right.lines[line]) / 2;
            double share = line >= from && line + 1 <= to ? 1 : Math.min(line + 1, to) - Math.max(line, from);
            sum += mix * mix * share * (line < left.longLines ? 1 : SHORT_WEIGHT);
        }
        return sum;
    }

    private void spread(int granuleTicks) {
        int left = granuleTicks;
        while (left > 0) {
            int overlap = Math.min(left, STEP_TICKS - ticks);
            for (int band = 0; band < BANDS; band++) {
                step[band] += granule[band] * overlap / STEP_TICKS;
            }
            left -= overlap;
            ticks += overlap;
            if (ticks == STEP_TICKS) {
                steps.accept(step);
                Arrays.fill(step, 0);
                ticks = 0;
            }
        }
    }
}
