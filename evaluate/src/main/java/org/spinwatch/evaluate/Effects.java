package org.spinwatch.evaluate;

import java.util.Arrays;
import org.spinwatch.fingerprint.synth.Audio;

/** Signal processing for the distortions, at one sample rate. Every method returns a new array. */
public record Effects(int rate) {
    /** For the audio that an evaluation cuts and distorts. */
    static final Effects FULL_RATE = new Effects(Sound.RATE);

    private static final double BUTTERWORTH_Q = Math.sqrt(0.5);

    public static double gain(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    public static double level(float[] audio) {
        double energy = 0;
        for (float sample : audio) {
            energy += sample * sample;
        }
        return Math.sqrt(energy / audio.length);
    }

    /** The audio with another signal, looped to its length, so many decibels below it. */
    public static float[] under(float[] audio, float[] other, double decibels) {
        float[] looped = new float[audio.length];
        for (int i = 0; i < looped.length; i++) {
            looped[i] = other[i % other.length];
        }
        return Audio.mix(audio, Audio.atLevel(looped, level(audio) / gain(decibels)));
    }

    /** Noise that falls by 3 dB an octave from 50 Hz up, as that of rooms and streets roughly does. */
    public float[] pinkNoise(long seed, int samples) {
        float[] noise = Audio.noise(seed, samples, 1);
        // Poles two octaves apart, each with a zero an octave above it.
        for (double hz = 50; hz < rate / 3.0; hz *= 4) {
            double pole = Math.exp(-2 * Math.PI * hz / rate);
            noise = biquad(noise, 1, -pole * pole, 0, 1, -pole, 0);
        }
        return noise;
    }

    /** Ten octave bands from 31 Hz, cut and raised in turn. */
    public float[] equalise(float[] audio, double decibels) {
        float[] out = audio;
        for (int band = 0; band < 10; band++) {
            out = bell(out, 31.25 * (1 << band), band % 2 == 0 ? -decibels : decibels);
        }
        return out;
    }

    /** Raises or cuts an octave. */
    public float[] bell(float[] audio, double hz, double decibels) {
        double angle = 2 * Math.PI * hz / rate;
        double alpha = Math.sin(angle) / (2 * Math.sqrt(2));
        double a = gain(decibels / 2);
        double middle = -2 * Math.cos(angle);
        return biquad(audio, 1 + alpha * a, middle, 1 - alpha * a, 1 + alpha / a, middle, 1 - alpha / a);
    }

    /** Falls by 24 dB an octave. */
    public float[] lowPass(float[] audio, double hz) {
        return pass(pass(audio, hz, 1), hz, 1);
    }

    public float[] highPass(float[] audio, double hz) {
        return pass(pass(audio, hz, -1), hz, -1);
    }

    public float[] telephone(float[] audio) {
        return lowPass(highPass(audio, 300), 3400);
    }

    public float[] echo(float[] audio, double seconds, double gain) {
        float[] out = audio.clone();
        int delay = (int) (seconds * rate);
        for (int i = delay; i < out.length; i++) {
            out[i] += (float) (gain * audio[i - delay]);
        }
        return out;
    }

    /** Schroeder's reverberator, which dies away by 60 dB in the given time, 3 dB below the direct sound. */
    public float[] reverberate(float[] audio, double seconds) {
        return under(audio, tail(audio, seconds, scaled(1307), scaled(1637), scaled(1811), scaled(1931)), 3);
    }

    /** Its reverberation alone, from combs with these delays in samples. */
    public float[] tail(float[] audio, double seconds, int... delays) {
        float[] wet = new float[audio.length];
        for (int delay : delays) {
            wet = Audio.mix(wet, allPassOrComb(audio, delay, gain(-60.0 * delay / rate / seconds), 0));
        }
        return allPassOrComb(allPassOrComb(wet, scaled(223), 0.7, -0.7), scaled(73), 0.7, -0.7);
    }

    /** The audio {@code speed} times as fast at the same pitch: grains are overlapped where they fit best (WSOLA). */
    public float[] atTempo(float[] audio, double speed) {
        int grain = scaled(1024);
        float[] in = Arrays.copyOf(audio, audio.length + 3 * grain + grain / 2);
        float[] out = new float[(int) (audio.length / speed)];
        int sequel = 0;
        for (int at = 0; at < out.length; at += grain) {
            int from = bestFit(in, sequel, (int) (at * speed), grain);
            for (int i = 0; i < grain && at + i < out.length; i++) {
                out[at + i] = in[sequel + i] + (in[from + i] - in[sequel + i]) * i / grain;
            }
            sequel = from + grain;
        }
        return out;
    }

    /** As long as so many samples last at {@link Sound#RATE}. */
    private int scaled(int samples) {
        return (int) ((long) samples * rate / Sound.RATE);
    }

    private int bestFit(float[] audio, int sequel, int around, int grain) {
        int best = around;
        double leastError = Double.POSITIVE_INFINITY;
        for (int from = Math.max(0, around - grain / 2); from <= around + grain / 2; from += Math.max(1, scaled(2))) {
            double error = 0;
            for (int i = 0; i < grain; i += Math.max(1, scaled(8))) {
                double difference = audio[sequel + i] - audio[from + i];
                error += difference * difference;
            }
            if (error < leastError) {
                leastError = error;
                best = from;
            }
        }
        return best;
    }

    private static float[] allPassOrComb(float[] audio, int delay, double feedback, double direct) {
        float[] out = new float[audio.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = (float) (direct * audio[i] + (i < delay ? 0 : audio[i - delay] + feedback * out[i - delay]));
        }
        return out;
    }

    /** A second-order filter that passes what is below ({@code side} 1) or above (-1). */
    private float[] pass(float[] audio, double hz, int side) {
        double angle = 2 * Math.PI * hz / rate;
        double alpha = Math.sin(angle) / (2 * BUTTERWORTH_Q);
        double outer = (1 - side * Math.cos(angle)) / 2;
        return biquad(audio, outer, 2 * side * outer, outer, 1 + alpha, -2 * Math.cos(angle), 1 - alpha);
    }

    private static float[] biquad(float[] audio, double b0, double b1, double b2, double a0, double a1, double a2) {
        float[] out = new float[audio.length];
        double scale = 1 / a0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < out.length; i++) {
            double y = (b0 * audio[i] + first) * scale;
            first = b1 * audio[i] - a1 * y + second;
            second = b2 * audio[i] - a2 * y;
            out[i] = (float) y;
        }
        return out;
    }
}
