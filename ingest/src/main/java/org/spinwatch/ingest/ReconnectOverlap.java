package org.spinwatch.ingest;

/**
 * Where a station's last connection left off. A new connection that repeats its last sound is past any advert for new
 * listeners, and can be joined to it to the sample.
 */
final class ReconnectOverlap {
    static final ReconnectOverlap NONE = new ReconnectOverlap(0, new short[0]);

    static final double SOUND_SECONDS = 0.7;
    /** How far from its expected place the sound is looked for. */
    static final double REACH_SECONDS = 2;

    /** The end of the sound, where a broken frame may lie, is not compared. */
    private static final double COMPARED_SHARE = 0.75;

    private static final int STRIDE = 4;
    /** Two decodings of the same frames can be half a sample apart. */
    private static final double MIN_CORRELATION = 0.8;

    private static final double MIN_MEAN_SQUARE = 30 * 30;

    private final double time;
    private final short[] sound;

    /** {@code sound} ended at {@code time}, in seconds since 1970. It is empty unless it is known to have aired. */
    ReconnectOverlap(double time, short[] sound) {
        this.time = time;
        this.sound = sound;
    }

    double time() {
        return time;
    }

    boolean hasSound() {
        return sound.length > 0;
    }

    /** Where the sound ends in these samples, or -1 if they do not hold it. */
    int endIn(short[] samples) {
        int compared = (int) (COMPARED_SHARE * sound.length);
        long own = 0;
        for (int i = 0; i < compared; i += STRIDE) {
            own += (long) sound[i] * sound[i];
        }
        if (own <= MIN_MEAN_SQUARE * compared / STRIDE) {
            return -1;
        }
        int found = -1;
        double best = MIN_CORRELATION;
        for (int at = 0; at + sound.length <= samples.length; at++) {
            long product = 0;
            long other = 1;
            for (int i = 0; i < compared; i += STRIDE) {
                long sample = samples[at + i];
                product += sample * sound[i];
                other += sample * sample;
            }
            double correlation = product / Math.sqrt((double) own * other);
            if (correlation > best) {
                best = correlation;
                found = at + sound.length;
            }
        }
        return found;
    }
}
