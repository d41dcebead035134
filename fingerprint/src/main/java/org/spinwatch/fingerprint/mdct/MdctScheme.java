package org.spinwatch.fingerprint.mdct;

import static org.spinwatch.fingerprint.mdct.GranuleEnergies.BANDS;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.blocks.BlockRule;
import org.spinwatch.fingerprint.blocks.BlockSearch;
import org.spinwatch.fingerprint.blocks.BlockTracker;
import org.spinwatch.fingerprint.blocks.FingerprintBuilder;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.mp3.Spectrum;

/**
 * Hashes the ratios between sub-band energies, taken from an MP3's own MDCT coefficients.
 *
 * <p>The paper compares excerpts and has no search. Five bits are too few to look up, so a frame here holds its
 * segment's bits, lowest, below those of the segments just before. All of them are the key; only its own count towards
 * the bit error rate.
 */
public final class MdctScheme implements Mp3Scheme, BlockRule {
    /**
     * The paper's block is 250 segments, which it calls 3.26 s. That is the time between their starts: the audio under
     * them lasts 3.9 s.
     */
    private static final Framing FRAMING =
            new Framing(GranuleEnergies.RATE, Spectrum.LINES, RatioHash.SEGMENT + 1, 1, 250);

    /**
     * The paper gives 0.20 to 0.30 for transcoding, and 0.37 for equal errors under all its distortions. At 0.37 one
     * comparison in 8,000 passes falsely, and an hour's search makes tens of thousands.
     */
    private static final double THRESHOLD = 0.30;

    private static final int KEY_SEGMENTS = 4;
    private static final int NOT_BLANK = 1 << (KEY_SEGMENTS * BANDS);

    @Override
    public String name() {
        return "mdct";
    }

    @Override
    public String parameters() {
        return "version=1 rate=44100 edges=3,9,27,81,243 segment=" + RatioHash.SEGMENT + " key=" + KEY_SEGMENTS;
    }

    @Override
    public int sampleRate() {
        return FRAMING.sampleRate();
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
    public double errorRate(int[] air, int airAt, int[] track, int trackAt) {
        return Integer.bitCount((air[airAt] ^ track[trackAt]) & ((1 << BANDS) - 1)) / (double) BANDS;
    }

    @Override
    public Fingerprint fingerprint(InputStream mp3) throws IOException, UnusableAudioException {
        FingerprintBuilder builder = new FingerprintBuilder(this);
        return builder.finish(read(mp3, builder::add) * FRAMING.hop());
    }

    @Override
    public void scan(InputStream mp3, Index index, Consumer<PlayReport> listener)
            throws IOException, UnusableAudioException {
        BlockTracker tracker = new BlockTracker(this, index, listener);
        try {
            read(mp3, tracker::push);
        } finally {
            tracker.finish();
        }
    }

    /**
     * All the frames of a clip.
     *
     * @throws UnusableAudioException if it is not MP3
     */
    public int[] frames(InputStream mp3) throws IOException, UnusableAudioException {
        IntStream.Builder frames = IntStream.builder();
        read(mp3, frame -> frames.add(frame[0]));
        return frames.build().toArray();
    }

    @Override
    public List<String> duplicatesOf(Reference track, Index index) {
        return new BlockSearch(this, index).duplicatesOf(track);
    }

    /** Returns the number of frames. */
    private static long read(InputStream mp3, Consumer<int[]> frames) throws IOException, UnusableAudioException {
        RatioHash hash = new RatioHash();
        int[] frame = {0};
        long[] count = {0};
        Mp3Reader.read(mp3, GranuleEnergies.TOP_HERTZ, new GranuleEnergies(energies -> {
            int bits = hash.push(energies);
            frame[0] = bits < 0 ? 0 : NOT_BLANK | (((frame[0] << BANDS) | bits) & (NOT_BLANK - 1));
            frames.accept(frame);
            count[0]++;
        }));
        return count[0];
    }
}
