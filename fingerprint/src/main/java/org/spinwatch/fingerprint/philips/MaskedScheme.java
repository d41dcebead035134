package org.spinwatch.fingerprint.philips;

import static org.spinwatch.fingerprint.philips.BandEnergies.BANDS;
import static org.spinwatch.fingerprint.philips.BandEnergies.BITS;

import java.util.Locale;
import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.blocks.Hasher;

/**
 * The Philips hash with a stored mask of each frame's strong bits, after Seo, "A Resilience Mask for Robust Audio
 * Hashing" (2016). A frame is its hash, then its mask. The track's mask weighs the errors, never the air's.
 *
 * <p>The paper measures distances only, so the search and the threshold are those of {@link PhilipsScheme}.
 */
public final class MaskedScheme implements BlockScheme {
    /** T, α, β and γ in the paper. */
    private static final int STRONG_BITS = 24;

    private static final double WEAK_WEIGHT = 0.5;
    private static final double STRONG_WEIGHT = 1;
    private static final double MAX_SCALING = 15;

    private static final Framing FRAMING = BandEnergies.philipsFraming(BandEnergies.FRAME_HOPS + 1, 2);

    /** What makes a bit strong. */
    public enum Mask {
        /** A large energy difference. */
        POWER,
        /** A difference that is large against scaling, and against noise as loud as the bit's own bands. */
        RM1,
        /** A difference that is large against scaling, and against noise as loud as the mean band. */
        RM2
    }

    private final Mask mask;

    public MaskedScheme(Mask mask) {
        this.mask = mask;
    }

    @Override
    public String name() {
        return "prh-" + mask.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String parameters() {
        return new PhilipsScheme().parameters() + " T=24" + (mask == Mask.POWER ? "" : " gamma=15");
    }

    @Override
    public Framing framing() {
        return FRAMING;
    }

    @Override
    public double threshold() {
        return PhilipsScheme.THRESHOLD;
    }

    /** The weighted Hamming distance of equation 4. */
    @Override
    public double errorRate(int[] air, int airAt, int[] track, int trackAt) {
        int wrong = air[airAt] ^ track[trackAt];
        int strong = track[trackAt + 1];
        return (WEAK_WEIGHT * Integer.bitCount(wrong & ~strong) + STRONG_WEIGHT * Integer.bitCount(wrong & strong))
                / (WEAK_WEIGHT * (BITS - STRONG_BITS) + STRONG_WEIGHT * STRONG_BITS);
    }

    @Override
    public Hasher newHasher(long firstHop) {
        BandEnergies bands = BandEnergies.philips(FRAMING);
        double[] resilience = new double[BITS];
        return (hop, frame) -> {
            bands.push(hop);
            double meanEnergy = 0;
            for (int band = 0; band < BANDS; band++) {
                meanEnergy += (bands.now(band) + bands.before(band)) / (2 * BANDS);
            }
            for (int bit = 0; bit < BITS; bit++) {
                resilience[bit] =
                        Math.abs(bands.difference(bit)) / (threat(bands, bit, meanEnergy) + Double.MIN_NORMAL);
            }
            frame[0] = bands.philipsHash();
            frame[1] = strongest(resilience);
        };
    }

    /** The denominator of equation 12, from equations 9 to 11. */
    private double threat(BandEnergies bands, int bit, double meanEnergy) {
        double scaling = (MAX_SCALING - 1) * (Math.abs(bands.change(bit)) + Math.abs(bands.change(bit + 1)));
        return switch (mask) {
            case POWER -> 1;
            case RM1 -> scaling + bands.now(bit) + bands.now(bit + 1) + bands.before(bit) + bands.before(bit + 1);
            case RM2 -> scaling + meanEnergy;
        };
    }

    private static int strongest(double[] resilience) {
        int strong = -1;
        while (Integer.bitCount(strong) > STRONG_BITS) {
            int weakest = Integer.numberOfTrailingZeros(strong);
            for (int bit = weakest + 1; bit < BITS; bit++) {
                if ((strong >>> bit & 1) != 0 && resilience[bit] < resilience[weakest]) {
                    weakest = bit;
                }
            }
            strong &= ~(1 << weakest);
        }
        return strong;
    }
}
