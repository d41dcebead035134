package org.spinwatch.fingerprint.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.UnusableAudioException;

/**
 * Packs a track's frames for the index.
 *
 * <p>A stored block holds {@value #STORED_FRAMES} frames, two words to a long with the earlier in the low half; the
 * last is filled up with blank frames. A posting's key is its table and 24 bits mixed from the hash, and its check is
 * the whole hash.
 */
public final class FingerprintBuilder {
    private static final int STORED_FRAMES = 256;
    private static final int MAX_FRAMES = 1 << Index.FRAME_BITS;

    private final BlockRule rule;
    private final Framing framing;
    private final List<Fingerprint.Block> blocks = new ArrayList<>();
    private final int[] pending;
    private long frames;
    private long sounding;

    public FingerprintBuilder(BlockRule rule) {
        this.rule = rule;
        framing = rule.framing();
        pending = new int[STORED_FRAMES * framing.words()];
    }

    /** Takes the track's next frame. */
    public void add(int[] frame) {
        System.arraycopy(frame, 0, pending, (int) (frames % STORED_FRAMES) * framing.words(), framing.words());
        sounding += frame[0] == 0 ? 0 : 1;
        if (++frames % STORED_FRAMES == 0 && frames <= MAX_FRAMES) {
            store();
        }
    }

    /** Ends a track of this length. */
    public Fingerprint finish(long samples) throws UnusableAudioException {
        if (frames > MAX_FRAMES) {
            throw refusal("it is too long: this scheme takes up to %.1f hours", framing.seconds(MAX_FRAMES) / 3600);
        }
        int least = framing.blockFrames() + framing.spanHops();
        if (frames < least) {
            throw refusal("it is too short: this scheme needs %.1f seconds", framing.seconds(least));
        }
        if (sounding < least) {
            throw refusal("it is too quiet: this scheme needs %.1f seconds of sound", framing.seconds(least));
        }
        if (frames % STORED_FRAMES != 0) {
            store();
        }
        return new Fingerprint(samples, List.copyOf(blocks));
    }

    static int key(int hash, int table) {
        return table << 24 | (hash * 0x9E3779B1) >>> 8;
    }

    /** The words of some frames of a stored track. Frames outside it are blank. */
    static int[] read(Reference track, int words, long first, int count) {
        int[] out = new int[count * words];
        long end = Math.min(first + count, MAX_FRAMES);
        for (long frame = Math.max(0, first); frame < end; ) {
            long[] stored = track.words((int) (frame / STORED_FRAMES));
            int from = (int) (frame % STORED_FRAMES);
            int to = (int) Math.min(STORED_FRAMES, from + end - frame);
            int at = (int) (frame - first) * words;
            for (int word = from * words; word < Math.min(to * words, 2 * stored.length); word++) {
                out[at++] = (int) (stored[word / 2] >>> (word % 2 * Integer.SIZE));
            }
            frame += to - from;
        }
        return out;
    }

    private void store() {
        long[] words = new long[pending.length / 2];
        for (int i = 0; i < words.length; i++) {
            words[i] = Integer.toUnsignedLong(pending[2 * i]) | (long) pending[2 * i + 1] << Integer.SIZE;
        }
        int[] keys = new int[STORED_FRAMES * rule.tables()];
        int[] places = new int[keys.length];
        int[] checks = new int[keys.length];
        int count = 0;
        for (int frame = 0; frame < STORED_FRAMES; frame++) {
            int at = frame * framing.words();
            for (int table = 0; table < rule.tables() && pending[at] != 0; table++) {
                int hash = rule.hash(pending, at, table);
                if (hash != 0) {
                    keys[count] = key(hash, table);
                    places[count] = blocks.size() * STORED_FRAMES + frame;
                    checks[count++] = hash;
                }
            }
        }
        blocks.add(new Fingerprint.Block(
                words, Arrays.copyOf(keys, count), Arrays.copyOf(places, count), Arrays.copyOf(checks, count)));
        Arrays.fill(pending, 0);
    }

    private static UnusableAudioException refusal(String format, double limit) {
        return new UnusableAudioException(String.format(Locale.ROOT, format, limit));
    }
}
