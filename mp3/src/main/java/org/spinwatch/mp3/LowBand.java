package org.spinwatch.mp3;

import java.util.List;

/** Makes mono samples of a stream's low frequencies, at a quarter or half of its rate where that holds them. */
public final class LowBand {
    private static final int SUBBANDS = Spectrum.LINES / Polyphase.SLOTS;

    private final int size;
    private final InverseMdct mdct;
    private final Polyphase bank;
    private final float[][] slots;

    /** The samples are the standard's up to 0.9 times {@code topHertz}. Above that they are of no use. */
    public LowBand(int sampleRate, double topHertz) {
        int bands = (Spectrum.linesUpTo(topHertz, sampleRate) + Polyphase.SLOTS - 1) / Polyphase.SLOTS;
        size = bands <= SUBBANDS / 4 ? SUBBANDS / 4 : bands <= SUBBANDS / 2 ? SUBBANDS / 2 : SUBBANDS;
        mdct = new InverseMdct(bands);
        bank = new Polyphase(size);
        slots = new float[Polyphase.SLOTS][size];
    }

    /** It makes one in so many of the stream's samples. */
    public int step() {
        return SUBBANDS / size;
    }

    /**
     * Writes a granule's samples from {@code at} on, and returns how many.
     *
     * @param subtract whether the right channel is taken from the left, and not added
     */
    public int synthesise(List<Spectrum> channels, boolean subtract, float[] out, int at) {
        Spectrum left = channels.get(0);
        Spectrum right = channels.get(channels.size() - 1);
        float rightGain = subtract && channels.size() > 1 ? -0.5f : 0.5f;
        if (left.hasWindowsOf(right)) {
            mdct.add(left, 0.5f, right, rightGain);
        } else {
            mdct.add(left, 0.5f, left, 0);
            mdct.add(right, rightGain, right, 0);
        }
        mdct.take(slots);
        bank.synthesise(slots, out, at);
        return Polyphase.SLOTS * size;
    }
}
