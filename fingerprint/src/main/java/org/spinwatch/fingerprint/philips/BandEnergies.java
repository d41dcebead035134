package org.spinwatch.fingerprint.philips;

import org.jtransforms.fft.FloatFFT_1D;
import org.spinwatch.fingerprint.blocks.Framing;

/** The energies of 33 logarithmically spaced bands in Hann-windowed frames of 32 hops, for this frame and the last. */
final class BandEnergies {
    static final int BITS = 32;
    static final int BANDS = BITS + 1;
    static final int FRAME_HOPS = 32;
    static final int BLOCK_FRAMES = 256;

    private final FloatFFT_1D fft;
    private final float[] window;
    private final float[] samples;
    private final float[] spectrum;
    private final int[] edges = new int[BANDS + 1];
    private final double[] now = new double[BANDS];
    private final double[] before = new double[BANDS];

    BandEnergies(Framing framing, double lowHz, double highHz) {
        int size = FRAME_HOPS * framing.hop();
        fft = new FloatFFT_1D(size);
        window = new float[size];
        samples = new float[size];
        spectrum = new float[size];
        for (int i = 0; i < size; i++) {
            // Scaled so that no energy exceeds the square of the largest sample.
            window[i] = (float) ((1 - StrictMath.cos(2 * Math.PI * i / size)) / size);
        }
        for (int edge = 0; edge <= BANDS; edge++) {
            double hz = lowHz * StrictMath.pow(highHz / lowHz, (double) edge / BANDS);
            edges[edge] = (int) Math.round(hz * size / framing.sampleRate());
        }
    }

    /** Frames of 0.37 s every 11.6 ms. The rate is 44,100 Hz over 8, rounded down. */
    static Framing philipsFraming(int spanHops, int words) {
        return new Framing(5512, 64, spanHops, words, BLOCK_FRAMES);
    }

    /** The bands from 300 to 2000 Hz. */
    static BandEnergies philips(Framing framing) {
        return new BandEnergies(framing, 300, 2000);
    }

    void push(short[] hop) {
        int kept = samples.length - hop.length;
        System.arraycopy(samples, hop.length, samples, 0, kept);
        for (int i = 0; i < hop.length; i++) {
            samples[kept + i] = hop[i];
        }
        for (int i = 0; i < samples.length; i++) {
            spectrum[i] = samples[i] * window[i];
        }
        fft.realForward(spectrum);
        System.arraycopy(now, 0, before, 0, BANDS);
        for (int band = 0; band < BANDS; band++) {
            double sum = 0;
            for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                sum += power(bin);
            }
            now[band] = sum;
        }
    }

    double now(int band) {
        return now[band];
    }

    double before(int band) {
        return before[band];
    }

    /** A band's growth since the last frame. */
    double change(int band) {
        return now[band] - before[band];
    }

    /** The time-frequency difference whose sign is a bit of the Philips hash. */
    double difference(int bit) {
        return change(bit) - change(bit + 1);
    }

    /** The Philips sub-fingerprint, with bit <i>m</i> from bands <i>m</i> and <i>m</i> + 1. */
    int philipsHash() {
        int hash = 0;
        for (int bit = 0; bit < BITS; bit++) {
            hash |= difference(bit) > 0 ? 1 << bit : 0;
        }
        return hash;
    }

    int bins() {
        return spectrum.length / 2;
    }

    /** The first bin of a band, or for {@link #BANDS} the one after the last band. */
    int firstBin(int band) {
        return edges[band];
    }

    /** The squared magnitude of a bin above 0. */
    float power(int bin) {
        return spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }
}
