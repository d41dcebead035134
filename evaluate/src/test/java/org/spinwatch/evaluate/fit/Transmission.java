package org.spinwatch.evaluate.fit;

import static org.spinwatch.evaluate.fit.Corpus.RATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.evaluate.Effects;
import org.spinwatch.evaluate.Room;
import org.spinwatch.fingerprint.synth.Audio;

/** What happens to audio between a studio and the monitor, with amounts drawn at random. All keep its length. */
final class Transmission {
    static final Effects EFFECTS = new Effects(RATE);

    private final Random random;

    Transmission(Random random) {
        this.random = random;
    }

    /** A station's sound processor: an equaliser, and a compressor of one band or of several. */
    float[] processed(float[] audio) {
        float[] out = audio;
        for (int bell = random.nextInt(4); bell > 0; bell--) {
            out = EFFECTS.bell(out, 70 * Math.pow(45, random.nextDouble()), random.nextDouble(-6, 6));
        }
        if (random.nextInt(8) == 0) {
            out = EFFECTS.lowPass(EFFECTS.highPass(out, random.nextDouble(150, 400)), random.nextDouble(2400, 3600));
        }
        return switch (random.nextInt(5)) {
            case 0, 1 -> compressed(out);
            case 2 -> compressedInBands(out);
            default -> out;
        };
    }

    private float[] compressed(float[] audio) {
        double threshold = Effects.level(audio) * Effects.gain(random.nextDouble(-18, -2)) + 1e-6;
        double exponent = 1 / random.nextDouble(2, 10) - 1;
        double attack = 1 / (random.nextDouble(0.001, 0.01) * RATE);
        double release = 1 / (0.02 * Math.pow(20, random.nextDouble()) * RATE);
        float[] out = new float[audio.length];
        double power = 0;
        double gain = 1;
        for (int i = 0; i < out.length; i++) {
            double now = audio[i] * audio[i];
            power += (now - power) * (now > power ? attack : release);
            if (i % 4 == 0) {
                gain = Math.pow(Math.max(1, Math.sqrt(power) / threshold), exponent);
            }
            out[i] = (float) (audio[i] * gain);
        }
        return Audio.atLevel(out, Effects.level(audio));
    }

    private float[] compressedInBands(float[] audio) {
        float[] out = new float[audio.length];
        float[] rest = audio;
        for (double hz = random.nextDouble(120, 300); hz < 3400; hz *= random.nextDouble(2.5, 5)) {
            out = Audio.mix(out, compressed(EFFECTS.lowPass(rest, hz)));
            rest = EFFECTS.highPass(rest, hz);
        }
        return Audio.mix(out, compressed(rest));
    }

    /** Through a loudspeaker and a microphone, or only under noise. */
    float[] inNoise(float[] audio) {
        double decibels = random.nextDouble(-9, 12);
        float[] noise = random.nextInt(4) == 0
                ? Audio.noise(random.nextLong(), audio.length, 1)
                : EFFECTS.pinkNoise(random.nextLong(), audio.length);
        return switch (random.nextInt(5)) {
            case 0 -> Effects.under(audio, noise, decibels);
            case 1, 2 -> Effects.under(reverberant(audio, random.nextDouble(-6, 6)), noise, decibels);
            default -> new Room(EFFECTS).heard(audio, random.nextLong(), decibels + 2);
        };
    }

    /** From a tiny loudspeaker, among traffic that swells and fades, and people. Only the high notes get through. */
    float[] outdoors(float[] audio, float[] talk) {
        float[] played = EFFECTS.highPass(audio, random.nextDouble(250, 1100));
        for (double hz = 500; hz < 3200; hz *= 1.5) {
            played = EFFECTS.bell(played, hz * random.nextDouble(0.85, 1.15), random.nextDouble(-8, 8));
        }
        float[] noise = EFFECTS.pinkNoise(random.nextLong(), audio.length);
        noise = Effects.under(EFFECTS.lowPass(noise, random.nextDouble(300, 1200)), noise, random.nextDouble(-3, 15));
        for (int at = 0; at < noise.length; at += random.nextInt(RATE / 8, RATE)) {
            int length = random.nextInt(RATE / 10, 2 * RATE);
            duck(noise, at, at + length, Effects.gain(random.nextDouble(-5, 6)), length / 3);
        }
        noise = Effects.under(noise, reverberant(talk, 0), random.nextDouble(-3, 20));
        return Effects.under(reverberant(played, random.nextDouble(-8, 8)), noise, random.nextDouble(-14, 5));
    }

    /** With echoes so many decibels below it. */
    float[] reverberant(float[] audio, double decibels) {
        int[] delays = random.ints(8, RATE / 80, RATE / 12).toArray();
        return Effects.under(audio, EFFECTS.tail(audio, random.nextDouble(0.3, 1.2), delays), decibels);
    }

    /** Through a real encoder that is short of bits. */
    float[] starved(float[] audio) {
        Encoding encoding = switch (random.nextInt(4)) {
            case 0 -> Encoding.MP3.at(22_050, 1, 8000);
            case 1 -> Encoding.MP3.at(16_000, 1, 8000 * random.nextInt(1, 4));
            case 2 -> Encoding.M4A.at(16_000, 1, random.nextInt(10_000, 24_000));
            default -> Encoding.OPUS.at(16_000, 1, random.nextInt(6000, 12_000));
        };
        try {
            Path file = Files.createTempFile("spinwatch-fit", ".audio");
            try {
                encoding.write(file, Audio.toPcm(Audio.atLevel(audio, Corpus.LEVEL)), RATE, Tags.NONE);
                return Arrays.copyOf(Corpus.floats(Corpus.read(file)), audio.length);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Multiplies a stretch by a gain, which is reached and left over so many samples. */
    static void duck(float[] audio, int from, int to, double gain, int ramp) {
        for (int i = Math.max(0, from); i < Math.min(audio.length, to); i++) {
            double depth = Math.min(1, (Math.min(i - from, to - i) + 1.0) / ramp);
            audio[i] *= (float) (1 + depth * (gain - 1));
        }
    }

    /** Adds other audio from a sample on, as far as there is room. */
    static void overlay(float[] audio, int at, float[] other, double gain) {
        for (int i = 0; i < other.length && at + i < audio.length; i++) {
            audio[at + i] += (float) (gain * other[i]);
        }
    }
}
