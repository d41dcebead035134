package org.spinwatch.fingerprint.philips;

import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.blocks.Hasher;

/**
 * The Philips robust hash, as the later papers describe their baseline: a block is found only if one of its
 * sub-fingerprints is free of errors. Haitsma and Kalker also try flipping weak bits, which none of them does.
 */
public final class PhilipsScheme implements BlockScheme {
    static final double THRESHOLD = 0.35;

    private static final Framing FRAMING = BandEnergies.philipsFraming(BandEnergies.FRAME_HOPS + 1, 1);

    @Override
    public String name() {
        return "prh";
    }

    @Override
    public String parameters() {
        return "version=1 rate=5512 frame=2048 hop=64 bands=33 hz=300-2000";
    }

    @Override
    public Framing framing() {
        return FRAMING;
    }

    @Override
    public double threshold() {
        return THRESHOLD;
    }

    @Override
    public Hasher newHasher(long firstHop) {
        BandEnergies bands = BandEnergies.philips(FRAMING);
        return (hop, frame) -> {
            bands.push(hop);
            frame[0] = bands.philipsHash();
        };
    }
}
