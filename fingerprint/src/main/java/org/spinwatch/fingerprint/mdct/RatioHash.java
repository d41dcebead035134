package org.spinwatch.fingerprint.mdct;

import static org.spinwatch.fingerprint.mdct.GranuleEnergies.BANDS;

import java.util.Arrays;

/** The paper's equations 1 to 3: a bit for each band, set if its share of a segment's energy has not fallen. */
final class RatioHash {
    /** Granules in a segment. Each segment begins one granule after the last. */
    static final int SEGMENT = 50;

    /** The energy of a segment at about -80 dBFS. The paper's ratio is 0/0 in silence. */
    private static final double SILENCE = 1e-6;

    private final double[][] recent = new double[BANDS][SEGMENT];
    private final double[] sums = new double[BANDS];
    private final double[] shares = new double[BANDS];
    private int next;

    /** The bits of the segment that ends with this granule, lowest band lowest; -1 if it is silent or unchanged. */
    int push(double[] energies) {
        double total = 0;
        for (int band = 0; band < BANDS; band++) {
            recent[band][next] = energies[band];
            // Summed afresh: a running sum would keep the rounding error of a loud passage through a quiet one.
            double sum = 0;
            for (double energy : recent[band]) {
                sum += energy;
            }
            sums[band] = sum;
            total += sum;
        }
        next = (next + 1) % SEGMENT;
        if (total < SILENCE) {
            Arrays.fill(shares, 0);
            return -1;
        }
        int bits = 0;
        for (int band = 0; band < BANDS; band++) {
            // Equation 2 subtracts an F that is defined nowhere; the text says that it is F_A, this share.
            double share = sums[band] / total;
            bits |= share >= shares[band] ? 1 << band : 0;
            shares[band] = share;
        }
        // The shares add up to 1, so none falls only when nothing has changed, as just after the sound has stopped.
        return Integer.bitCount(bits) == BANDS ? -1 : bits;
    }
}
