package org.spinwatch.fingerprint.lanes;

/** Log-spaced bands over a spectrum from {@link Spectra}. A bin that an edge cuts is shared between its two bands. */
final class Bands {
    /** Amplitudes are whole numbers, in this fraction of a 16-bit sample step. */
    static final int UNITS_PER_SAMPLE_STEP = 64;

    static final double LOWEST_HZ = 300;
    static final double HIGHEST_HZ = 3700;

    private final int[] edgeBins;
    private final float[] edgeFractions;

    private Bands(int count, double lowHz, double highHz, double binHz) {
        edgeBins = new int[count + 1];
        edgeFractions = new float[count + 1];
        for (int i = 0; i <= count; i++) {
            double hertz = lowHz * StrictMath.pow(highHz / lowHz, (double) i / count);
            // Far above the track's pitch, its top bands lie beyond what the samples hold, and stay empty.
            double bin = Math.min(Spectra.BINS - 2, hertz / binHz + 0.5);
            edgeBins[i] = (int) bin;
            edgeFractions[i] = (float) (bin - edgeBins[i]);
        }
    }

    /** The bands of the quick and slow lanes, for audio that airs at the given pitch. */
    static Bands full(int pitch) {
        double factor = Grid.pitchFactor(pitch);
        double binHz = (double) Grid.RATE / Spectra.FFT;
        return new Bands(Lane.QUICK.bands + 1, LOWEST_HZ * factor, HIGHEST_HZ * factor, binHz);
    }

    /** The bands of the bass lane. */
    static Bands bass(int pitch) {
        double factor = Grid.pitchFactor(pitch);
        double binHz = (double) Grid.RATE / Spectra.BASS_DECIMATION / Spectra.BASS_FFT;
        return new Bands(Lane.BASS.bands + 1, 40 * factor, LOWEST_HZ * factor, binHz);
    }

    /** Writes the square root of each band's energy in the spectrum that starts at {@code from}. */
    void amplitudes(float[] spectra, int from, int[] out) {
        float below = powerAbove(spectra, from, 0);
        for (int band = 0; band < out.length; band++) {
            float above = powerAbove(spectra, from, band + 1);
            out[band] = (int) ((float) Math.sqrt(Math.abs(below - above)) * UNITS_PER_SAMPLE_STEP);
            below = above;
        }
    }

    private float powerAbove(float[] spectra, int from, int edge) {
        int at = from + edgeBins[edge];
        return spectra[at] + (spectra[at + 1] - spectra[at]) * edgeFractions[edge];
    }
}
