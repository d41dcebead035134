package org.spinwatch.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/** Test tones, and ways to measure them. */
public final class Signals {
    public static final int RATE = 8_000;
    public static final double AMPLITUDE = 10_000;

    private Signals() {}

    public static short[] tone(double hertz, double seconds, int rate) {
        short[] samples = new short[(int) (seconds * rate)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) Math.round(AMPLITUDE * Math.sin(2 * Math.PI * hertz * i / rate));
        }
        return samples;
    }

    /** Five chords a second that die away, of which none comes twice. */
    public static short[] chords(int seed, int seconds, int rate) {
        Random random = new Random(seed);
        short[] samples = new short[seconds * rate];
        int length = rate / 5;
        for (int start = 0; start < samples.length; start += length) {
            for (int partial = 0; partial < 8; partial++) {
                double step = 2 * Math.PI * (150 + 1_500 * random.nextDouble()) / rate;
                for (int i = 0; i < length; i++) {
                    samples[start + i] += (short) (AMPLITUDE / 4 * Math.sin(step * i) * (1 - 0.8 * i / length));
                }
            }
        }
        return samples;
    }

    /** A tone as a station would send it. */
    public static byte[] stream(Encoding encoding, double hertz, double seconds) throws IOException {
        return encoding.stream(tone(hertz, seconds, RATE), RATE, Tags.NONE);
    }

    /** How strong a tone is in the half second from {@code start}, as a share of the usual amplitude. */
    public static double level(short[] samples, double hertz, double start) {
        double real = 0;
        double imaginary = 0;
        int count = RATE / 2;
        for (int i = 0; i < count; i++) {
            short sample = samples[(int) (start * RATE) + i];
            real += sample * Math.cos(2 * Math.PI * hertz * i / RATE);
            imaginary += sample * Math.sin(2 * Math.PI * hertz * i / RATE);
        }
        return 2 * Math.hypot(real, imaginary) / count / AMPLITUDE;
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
