package org.spinwatch.fingerprint.synth;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Cuts, mixes and distorts audio. Every method returns a new array. */
public final class Audio {
    private static final int SINC_TAPS = 12;

    private Audio() {}

    /** The parts one after another. */
    public static float[] join(float[]... parts) {
        float[] out =
                new float[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int at = 0;
        for (float[] part : parts) {
            System.arraycopy(part, 0, out, at, part.length);
            at += part.length;
        }
        return out;
    }

    /** The parts all at once, as long as the longest. */
    public static float[] mix(float[]... parts) {
        float[] out = new float
                [Arrays.stream(parts).mapToInt(part -> part.length).max().orElse(0)];
        for (float[] part : parts) {
            for (int i = 0; i < part.length; i++) {
                out[i] += part[i];
            }
        }
        return out;
    }

    /** The audio scaled to the given root mean square. */
    public static float[] atLevel(float[] audio, double rms) {
        double energy = 1e-20;
        for (float sample : audio) {
            energy += sample * sample;
        }
        float gain = (float) (rms / Math.sqrt(energy / audio.length));
        float[] out = new float[audio.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = audio[i] * gain;
        }
        return out;
    }

    /** White noise. */
    public static float[] noise(long seed, int samples, double rms) {
        Random random = random(seed);
        float[] out = new float[samples];
        for (int i = 0; i < samples; i++) {
            out[i] = (float) (rms * random.nextGaussian());
        }
        return out;
    }

    /** The audio played {@code speed} times as fast, and so that much higher, as on a turntable. */
    public static float[] atSpeed(float[] audio, double speed) {
        float[] out = new float[(int) (audio.length / speed)];
        for (int i = 0; i < out.length; i++) {
            double at = i * speed;
            int nearest = (int) at;
            double sine = Math.sin(Math.PI * (at - nearest)) / Math.PI;
            double sum = 0;
            for (int j = Math.max(0, nearest - SINC_TAPS + 1); j <= nearest + SINC_TAPS && j < audio.length; j++) {
                double distance = at - j;
                double window = 1 - distance * distance / (SINC_TAPS * SINC_TAPS);
                double sinc = distance == 0 ? 1 : ((nearest - j) % 2 == 0 ? sine : -sine) / distance;
                sum += audio[j] * sinc * window * window;
            }
            out[i] = (float) sum;
        }
        return out;
    }

    /** The audio as 16-bit samples, clipped. */
    public static short[] toPcm(float[] audio) {
        short[] out = new short[audio.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(audio[i] * 32768)));
        }
        return out;
    }

    /** A generator whose first values differ even between neighbouring seeds. */
    static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }
}
