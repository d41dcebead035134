package org.spinwatch.evaluate;

import static org.spinwatch.evaluate.Sound.RATE;

import java.util.Random;
import org.spinwatch.fingerprint.synth.Audio;

/** What a loudspeaker, a busy room and a microphone do to audio. Each seed is another room. */
final class Room {
    private static final int TALKERS = 6;

    /** Babble lies this far below the steady noise. */
    private static final double BABBLE_DECIBELS = 3;

    private Room() {}

    /** The audio as it is heard so many decibels above the room's steady noise and babble together. */
    static float[] heard(float[] audio, long seed, double decibels) {
        Random random = new Random(seed);
        float[] played = Effects.highPass(audio, random.nextDouble(150, 400));
        for (double hz = 250; hz < 5000; hz *= 1.6) {
            played = Effects.bell(played, hz * random.nextDouble(0.8, 1.25), random.nextDouble(-7, 7));
        }
        float[] wet = Effects.lowPass(tail(played, random), random.nextDouble(2500, 6000));
        float[] noise = Effects.under(
                Effects.pinkNoise(random.nextLong(), audio.length), babble(random, audio.length), BABBLE_DECIBELS);
        return Effects.under(Effects.under(played, wet, random.nextDouble(-6, 0)), noise, decibels);
    }

    /** Reverberation alone, from delays of the room's own, which dies away in 0.4 to 1 s. */
    private static float[] tail(float[] audio, Random random) {
        int[] delays = random.ints(6, RATE / 50, RATE / 15).toArray();
        return Effects.tail(audio, random.nextDouble(0.4, 1), delays);
    }

    /** Several voices at once, each a buzz of changing pitch through two moving formants, in syllables. */
    private static float[] babble(Random random, int samples) {
        float[] all = new float[samples];
        for (int talker = 0; talker < TALKERS; talker++) {
            double usualPitch = random.nextDouble(95, 230);
            for (int at = random.nextInt(RATE); at < samples; at += random.nextInt(4) == 0 ? RATE / 2 : 0) {
                float[] syllable = syllable(random, usualPitch);
                for (int i = 0; i < syllable.length && at < samples; i++) {
                    all[at++] += syllable[i];
                }
            }
        }
        return all;
    }

    private static float[] syllable(Random random, double usualPitch) {
        float[] buzz = new float[(int) (random.nextDouble(0.12, 0.3) * RATE)];
        double pitch = usualPitch * random.nextDouble(0.85, 1.2);
        double glide = random.nextDouble(-0.2, 0.2);
        double phase = 0;
        for (int i = 0; i < buzz.length; i++) {
            double share = (double) i / buzz.length;
            phase += pitch * (1 + glide * share) / RATE;
            buzz[i] = (float) ((phase - Math.floor(phase) - 0.5) * 4 * share * (1 - share));
        }
        float[] voiced = Effects.bell(buzz, random.nextDouble(350, 850), 15);
        return Audio.atLevel(Effects.bell(voiced, random.nextDouble(1000, 2600), 15), random.nextDouble(0.3, 1));
    }
}
