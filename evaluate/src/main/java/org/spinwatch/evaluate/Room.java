package org.spinwatch.evaluate;

import java.util.Random;
import org.spinwatch.fingerprint.synth.Audio;

/** What a loudspeaker, a busy room and a microphone do to audio. Each seed is another room. */
public record Room(Effects effects) {
    private static final int TALKERS = 6;

    /** Babble lies this far below the steady noise. */
    private static final double BABBLE_DECIBELS = 3;

    /** The audio as it is heard so many decibels above the room's steady noise and babble together. */
    public float[] heard(float[] audio, long seed, double decibels) {
        Random random = new Random(seed);
        float[] played = effects.highPass(audio, random.nextDouble(150, 400));
        for (double hz = 250; hz < Math.min(5000, 0.38 * effects.rate()); hz *= 1.6) {
            played = effects.bell(played, hz * random.nextDouble(0.8, 1.25), random.nextDouble(-7, 7));
        }
        float[] wet =
                effects.lowPass(tail(played, random), Math.min(random.nextDouble(2500, 6000), 0.48 * effects.rate()));
        float[] noise = Effects.under(
                effects.pinkNoise(random.nextLong(), audio.length), babble(random, audio.length), BABBLE_DECIBELS);
        return Effects.under(Effects.under(played, wet, random.nextDouble(-6, 0)), noise, decibels);
    }

    /** Reverberation alone, from delays of the room's own, which dies away in 0.4 to 1 s. */
    private float[] tail(float[] audio, Random random) {
        int[] delays = random.ints(6, effects.rate() / 50, effects.rate() / 15).toArray();
        return effects.tail(audio, random.nextDouble(0.4, 1), delays);
    }

    /** Several voices at once, each a buzz of changing pitch through two moving formants, in syllables. */
    private float[] babble(Random random, int samples) {
        float[] all = new float[samples];
        for (int talker = 0; talker < TALKERS; talker++) {
            double usualPitch = random.nextDouble(95, 230);
            for (int at = random.nextInt(effects.rate());
                    at < samples;
                    at += random.nextInt(4) == 0 ? effects.rate() / 2 : 0) {
                float[] syllable = syllable(random, usualPitch);
                for (int i = 0; i < syllable.length && at < samples; i++) {
                    all[at++] += syllable[i];
                }
            }
        }
        return all;
    }

    private float[] syllable(Random random, double usualPitch) {
        float[] buzz = new float[(int) (random.nextDouble(0.12, 0.3) * effects.rate())];
        double pitch = usualPitch * random.nextDouble(0.85, 1.2);
        double glide = random.nextDouble(-0.2, 0.2);
        double phase = 0;
        for (int i = 0; i < buzz.length; i++) {
            double share = (double) i / buzz.length;
            phase += pitch * (1 + glide * share) / effects.rate();
            buzz[i] = (float) ((phase - Math.floor(phase) - 0.5) * 4 * share * (1 - share));
        }
        float[] voiced = effects.bell(buzz, random.nextDouble(350, 850), 15);
        return Audio.atLevel(effects.bell(voiced, random.nextDouble(1000, 2600), 15), random.nextDouble(0.3, 1));
    }
}
