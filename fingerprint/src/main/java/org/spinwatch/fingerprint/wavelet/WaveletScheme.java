package org.spinwatch.fingerprint.wavelet;

import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.blocks.Hasher;

/**
 * Frames of 16,384 samples that overlap by 63/64, in blocks of 256: 1.8 seconds. The paper only compares blocks, so
 * the search is that of the Philips hash, whose approach it follows.
 */
public final class WaveletScheme implements BlockScheme {
    private static final Framing FRAMING = new Framing(44_100, WaveletHasher.HOP, WaveletHasher.FRAME_HOPS, 1, 256);

    @Override
    public String name() {
        return "wavelet";
    }

    @Override
    public String parameters() {
        return "version=1 rate=44100 frame=16384 hop=256 haar=2 sections=32";
    }

    @Override
    public Framing framing() {
        return FRAMING;
    }

    /**
     * The paper gives none; it measures under 0.11 for copies and over 0.44 between tracks. We keep near the first,
     * because every other frame repeats the bits before it, shifted by one, so chance strays far from a half.
     */
    @Override
    public double threshold() {
        return 0.2;
    }

    @Override
    public Hasher newHasher(long firstHop) {
        return new WaveletHasher();
    }
}
