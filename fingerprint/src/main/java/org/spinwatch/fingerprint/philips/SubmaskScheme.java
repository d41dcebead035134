package org.spinwatch.fingerprint.philips;

import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.blocks.Hasher;

/**
 * Sub-fingerprint masking (Son, Cho, Yoon and Lee, 2010), as the conjoined paper describes its baseline: only the five
 * bits of the Philips hash around the predominant pitch count.
 *
 * <p>That is all it says. Here a frame is its whole Philips hash, then the place of the five bits. It is filed under
 * those bits and their place, and errors are counted at the track's place. There are only 896 keys, so a search takes
 * time in proportion to the catalogue.
 */
public final class SubmaskScheme implements BlockScheme {
    private static final int MASK_BITS = 5;
    private static final int MASK = (1 << MASK_BITS) - 1;
    private static final Framing FRAMING = BandEnergies.philipsFraming(BandEnergies.FRAME_HOPS + 1, 2);

    @Override
    public String name() {
        return "submask";
    }

    @Override
    public String parameters() {
        return new PhilipsScheme().parameters() + " mask=5";
    }

    @Override
    public Framing framing() {
        return FRAMING;
    }

    /** The paper gives none. A block has so few bits that chance would often pass the Philips threshold. */
    @Override
    public double threshold() {
        return 0.25;
    }

    @Override
    public int hash(int[] frames, int at, int table) {
        int place = frames[at + 1];
        return (place + 1) << MASK_BITS | (frames[at] >>> place & MASK);
    }

    @Override
    public double errorRate(int[] air, int airAt, int[] track, int trackAt) {
        return Integer.bitCount((air[airAt] ^ track[trackAt]) >>> track[trackAt + 1] & MASK) / (double) MASK_BITS;
    }

    @Override
    public Hasher newHasher(long firstHop) {
        BandEnergies bands = BandEnergies.philips(FRAMING);
        Pitch pitch = new Pitch(bands);
        return (hop, frame) -> {
            bands.push(hop);
            frame[0] = bands.philipsHash();
            frame[1] = Pitch.firstBitAround(pitch.band(), MASK_BITS);
        };
    }
}
