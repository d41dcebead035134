package org.spinwatch.fingerprint.philips;

import java.util.Arrays;

/**
 * Finds a frame's predominant pitch by harmonic enhancement and harmonic summation.
 *
 * <p>The conjoined paper names these two steps and gives no formula. Here a bin is enhanced to the sum of its excesses
 * over its neighbours, and a pitch scores the mean of its harmonics. The pitch must lie in a band, so only the bands'
 * bins are tried.
 */
final class Pitch {
    private static final int NEIGHBOURS = 4;

    private final BandEnergies bands;
    private final float[] magnitudes;
    private final float[] enhanced;

    Pitch(BandEnergies bands) {
        this.bands = bands;
        magnitudes = new float[bands.bins()];
        enhanced = new float[bands.bins()];
    }

    /** The band that holds the pitch of the latest frame. */
    int band() {
        int first = bands.firstBin(0);
        int end = magnitudes.length - NEIGHBOURS;
        for (int bin = first - NEIGHBOURS; bin < magnitudes.length; bin++) {
            magnitudes[bin] = (float) Math.sqrt(bands.power(bin));
        }
        Arrays.fill(enhanced, 0);
        for (int distance = -NEIGHBOURS; distance <= NEIGHBOURS; distance++) {
            for (int bin = first; bin < end; bin++) {
                float excess = magnitudes[bin] - magnitudes[bin + distance];
                // Twice the excess where it is positive, else 0.
                enhanced[bin] += excess + Math.abs(excess);
            }
        }
        int best = 0;
        float bestScore = 0;
        for (int band = 0; band < BandEnergies.BANDS; band++) {
            for (int pitch = bands.firstBin(band); pitch < bands.firstBin(band + 1); pitch++) {
                float sum = 0;
                int harmonics = 0;
                for (int bin = pitch; bin < end; bin += pitch) {
                    sum += enhanced[bin];
                    harmonics++;
                }
                if (sum > bestScore * harmonics) {
                    bestScore = sum / harmonics;
                    best = band;
                }
            }
        }
        return best;
    }

    /** The magnitude of a bin within the bands, as of the last call of {@link #band()}. */
    float magnitude(int bin) {
        return magnitudes[bin];
    }

    /** The first of {@code width} bits around a band. Near either end they are moved inwards, to stay as many. */
    static int firstBitAround(int band, int width) {
        return Math.max(0, Math.min(BandEnergies.BITS - width, band - width / 2));
    }
}
