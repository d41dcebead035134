package org.spinwatch.fingerprint.philips;

import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.blocks.Hasher;

/**
 * Kim and Choi, "Conjoined Audio Fingerprint based on Interhash and Intra hash Algorithms" (2015): the 16 bits around
 * the predominant pitch of an intrahash, above the same 16 of an interhash. What we chose:
 *
 * <ul>
 *   <li>The paper works at 44,100 Hz. A quarter of that gives the same frames and bins up to 5.5 kHz, twice its highest
 *       band, for a quarter of the work and the archive.
 *   <li>Equation 2 subtracts neighbouring bands, but the text and equation 3 filter with z - 1/z. We follow the text,
 *       with no energy below the lowest band.
 *   <li>Equations 9 and 10 name that filter where the text means the critical band of equation 8. We follow the text.
 *   <li>The "frequency value" of equation 4 is the magnitude.
 * </ul>
 */
public final class ConjoinedScheme implements BlockScheme {
    private static final int HALF_BITS = 16;
    private static final Framing FRAMING =
            new Framing(11_025, 128, BandEnergies.FRAME_HOPS + 1, 1, BandEnergies.BLOCK_FRAMES);

    @Override
    public String name() {
        return "conjoined";
    }

    @Override
    public String parameters() {
        return "version=1 rate=11025 frame=4096 hop=128 bands=33 hz=750-2750 k=8";
    }

    @Override
    public Framing framing() {
        return FRAMING;
    }

    /**
     * The paper gives none. Few bins exceed their band's mean, so intrahash bits are mostly 0 and unrelated blocks
     * differ in only 0.4 of their bits, and often less: the Philips threshold would accept many.
     */
    @Override
    public double threshold() {
        return 0.22;
    }

    @Override
    public Hasher newHasher(long firstHop) {
        BandEnergies bands = new BandEnergies(FRAMING, 750, 2750);
        Pitch pitch = new Pitch(bands);
        return (hop, frame) -> {
            bands.push(hop);
            int first = Pitch.firstBitAround(pitch.band(), HALF_BITS);
            int hash = 0;
            for (int bit = 0; bit < HALF_BITS; bit++) {
                hash |= interhash(bands, first + bit) ? 1 << bit : 0;
                hash |= intrahash(bands, pitch, first + bit) ? 1 << (HALF_BITS + bit) : 0;
            }
            frame[0] = hash;
        };
    }

    private static boolean interhash(BandEnergies bands, int band) {
        return (band == 0 ? 0 : bands.change(band - 1)) > bands.change(band + 1);
    }

    /** Equations 4 to 7: whether at least half the band's bins reach its mean. A silent band gives 0. */
    private static boolean intrahash(BandEnergies bands, Pitch pitch, int band) {
        int from = bands.firstBin(band);
        int to = bands.firstBin(band + 1);
        float sum = 0;
        for (int bin = from; bin < to; bin++) {
            sum += pitch.magnitude(bin);
        }
        int balance = 0;
        for (int bin = from; bin < to; bin++) {
            balance += pitch.magnitude(bin) * (to - from) >= sum ? 1 : -1;
        }
        return sum > 0 && balance >= 0;
    }
}
