package org.spinwatch.fingerprint.philips;

import static org.spinwatch.fingerprint.philips.BandEnergies.BANDS;
import static org.spinwatch.fingerprint.philips.BandEnergies.BITS;

import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.blocks.Hasher;
import org.spinwatch.fingerprint.dct.RunningDct;

/**
 * Liu, Cho, Yun, Shin and Kim, "DCT Based Multiple Hashing Technique for Robust Audio Fingerprinting". A frame is four
 * sub-fingerprints, one for each of the first DCT coefficients of the band energies over time, and each has its table.
 *
 * <p>The paper does not say which bits the error rate is taken over. Here it is those of all the tables in use.
 */
public final class MultipleHashScheme implements BlockScheme {
    /** K in the paper. */
    public static final int TABLES = 4;

    /** L in the paper. */
    private static final int DCT_LENGTH = 16;

    private static final Framing FRAMING =
            BandEnergies.philipsFraming(BandEnergies.FRAME_HOPS + 2 * DCT_LENGTH - 1, TABLES);

    private final int used;

    /** The scheme with all its tables. */
    public MultipleHashScheme() {
        this((1 << TABLES) - 1);
    }

    /** The scheme as it searches with only some tables: bit 0 of {@code used} stands for the paper's table 1. */
    public MultipleHashScheme(int used) {
        this.used = used;
    }

    @Override
    public String name() {
        return "mlh";
    }

    @Override
    public String parameters() {
        return new PhilipsScheme().parameters() + " L=16 K=4";
    }

    @Override
    public Framing framing() {
        return FRAMING;
    }

    @Override
    public double threshold() {
        return PhilipsScheme.THRESHOLD;
    }

    @Override
    public int tables() {
        return TABLES;
    }

    @Override
    public int hash(int[] frames, int at, int table) {
        return (used >>> table & 1) == 0 ? 0 : frames[at + table];
    }

    @Override
    public double errorRate(int[] air, int airAt, int[] track, int trackAt) {
        int errors = 0;
        for (int table = 0; table < TABLES; table++) {
            errors += Integer.bitCount(hash(air, airAt, table) ^ hash(track, trackAt, table));
        }
        return (double) errors / (BITS * Integer.bitCount(used));
    }

    @Override
    public Hasher newHasher(long firstHop) {
        return new DctHasher(firstHop);
    }

    /** The running DCT takes ints and an energy needs 48 bits, so its two halves go through as two channels. */
    private static final class DctHasher implements Hasher {
        private static final double ENERGY_SCALE = 1 << 18;
        private static final int HALF_BITS = 24;

        private final BandEnergies bands = BandEnergies.philips(FRAMING);
        private final RunningDct dct = new RunningDct(DCT_LENGTH, TABLES, 2 * BANDS);
        private final int[] halves = new int[2 * BANDS];
        private final float[] coefficients = new float[TABLES * halves.length];
        private final double[][] slopes = new double[DCT_LENGTH][TABLES * BITS];
        private int oldest;

        DctHasher(long firstHop) {
            dct.reset(firstHop);
        }

        /** Equations 4 to 6. */
        @Override
        public void push(short[] hop, int[] frame) {
            bands.push(hop);
            for (int band = 0; band < BANDS; band++) {
                long energy = (long) (bands.now(band) * ENERGY_SCALE);
                halves[2 * band] = (int) (energy >>> HALF_BITS);
                halves[2 * band + 1] = (int) energy & ((1 << HALF_BITS) - 1);
            }
            dct.push(halves, coefficients);
            double[] earlier = slopes[oldest];
            oldest = (oldest + 1) % DCT_LENGTH;
            for (int k = 0; k < TABLES; k++) {
                frame[k] = 0;
                for (int bit = 0; bit < BITS; bit++) {
                    double slope = coefficient(k, bit) - coefficient(k, bit + 1);
                    frame[k] |= slope > earlier[k * BITS + bit] ? 1 << bit : 0;
                    earlier[k * BITS + bit] = slope;
                }
            }
        }

        private double coefficient(int k, int band) {
            int at = k * halves.length + 2 * band;
            return (double) coefficients[at] * (1 << HALF_BITS) + coefficients[at + 1];
        }
    }
}
