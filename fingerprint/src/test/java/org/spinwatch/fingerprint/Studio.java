package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Makes audio, catalogues it and monitors it. */
final class Studio {
    static final int RATE = 8000;
    static final Scheme SCHEME = Schemes.standard();

    final MemoryIndex index = new MemoryIndex();

    /** Catalogues a track and hands its audio back. */
    float[] add(String id, float[] audio) {
        reference(id, audio);
        return audio;
    }

    Reference reference(String id, float[] audio) {
        try {
            return index.add(id, fingerprint(audio));
        } catch (UnusableAudioException e) {
            throw new AssertionError(id + " was refused", e);
        }
    }

    static Fingerprint fingerprint(float[] audio) throws UnusableAudioException {
        Extractor extractor = SCHEME.newExtractor();
        extractor.accept(Audio.toPcm(audio), 0, audio.length);
        return extractor.finish();
    }

    /** A fingerprint as version 1 of the scheme made it. */
    static Fingerprint withoutPeaks(Fingerprint fingerprint) {
        List<Fingerprint.Block> blocks = new ArrayList<>();
        for (Fingerprint.Block block : fingerprint.blocks()) {
            int postings = (int)
                    Arrays.stream(block.keys()).filter(key -> key >>> 24 < 10).count();
            blocks.add(new Fingerprint.Block(
                    Arrays.copyOf(block.words(), block.words().length / 6 * 5),
                    Arrays.copyOf(block.keys(), postings),
                    Arrays.copyOf(block.frames(), postings),
                    Arrays.copyOf(block.checks(), postings)));
        }
        return new Fingerprint(fingerprint.samples(), blocks);
    }

    /** Every report on the parts aired one after another, through a channel with a little noise of its own. */
    List<PlayReport> reports(float[]... parts) {
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.newMatcher(index, reports::add);
        short[] air = air(parts);
        matcher.accept(air, 0, air.length);
        matcher.finish();
        return reports;
    }

    /** The finished plays in order of their start. Each must have been announced exactly once. */
    List<PlayReport> plays(float[]... parts) {
        return finished(reports(parts));
    }

    static List<PlayReport> finished(List<PlayReport> reports) {
        List<PlayReport> ended = reports.stream().filter(PlayReport::ended).toList();
        List<Long> started = reports.stream()
                .filter(report -> !report.ended())
                .map(PlayReport::number)
                .toList();
        assertThat(ended)
                .extracting(PlayReport::number)
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(started);
        return ended.stream()
                .sorted(Comparator.comparingLong(PlayReport::startSample))
                .toList();
    }

    static short[] air(float[]... parts) {
        float[] joined = Audio.join(parts);
        return Audio.toPcm(Audio.mix(joined, Audio.noise(7, joined.length, 0.0005)));
    }

    static double start(PlayReport play) {
        return (double) play.startSample() / RATE;
    }

    static double end(PlayReport play) {
        return (double) play.endSample() / RATE;
    }

    static int samples(double seconds) {
        return (int) Math.round(seconds * RATE);
    }

    static float[] tune(long seed, double seconds) {
        return Tune.compose(seed, seconds, RATE);
    }

    static float[] silence(double seconds) {
        return new float[samples(seconds)];
    }

    static float[] cut(float[] audio, double from, double to) {
        return Arrays.copyOfRange(audio, samples(from), samples(to));
    }

    static float[] repeat(float[] audio, int times) {
        float[][] parts = new float[times][];
        Arrays.fill(parts, audio);
        return Audio.join(parts);
    }

    /** Sines of these frequencies, each a little quieter than the one before. */
    static float[] tones(double seconds, double... hertz) {
        float[] out = silence(seconds);
        for (int n = 0; n < hertz.length; n++) {
            for (int i = 0; i < out.length; i++) {
                out[i] += (float) (0.2 / (n + 1) * Math.sin(2 * Math.PI * hertz[n] * i / RATE));
            }
        }
        return out;
    }

    static float[] fade(float[] audio, double in, double out) {
        float[] faded = audio.clone();
        for (int i = 0; i < faded.length; i++) {
            double share =
                    Math.min(1, Math.min((i + 1.0) / (samples(in) + 1), (faded.length - i) / (samples(out) + 1.0)));
            faded[i] *= (float) Math.sin(share * Math.PI / 2);
        }
        return faded;
    }

    /** The audio through half a second of scattered echoes, so many decibels above white noise. */
    static float[] inRoom(float[] audio, long seed, double decibels) {
        Random random = new Random(seed);
        float[] wet = audio.clone();
        for (int echo = 0; echo < 60; echo++) {
            int delay = 20 + random.nextInt(RATE / 2);
            float gain = (float) (0.7 * random.nextGaussian() * Math.pow(0.001, 2.0 * delay / RATE));
            for (int i = delay; i < wet.length; i++) {
                wet[i] += gain * audio[i - delay];
            }
        }
        return Audio.mix(Audio.atLevel(wet, 0.03), Audio.noise(seed, wet.length, 0.03 * Math.pow(10, -decibels / 20)));
    }

    /** Something like a voice: gliding harmonics through two formants, in syllables with short pauses. */
    static float[] talk(long seed, double seconds) {
        Random random = new Random(seed * 7919);
        float[] out = silence(seconds);
        for (int at = 0; at < out.length; ) {
            int length = samples(0.12 + 0.2 * random.nextDouble());
            double pitch = 100 + 60 * random.nextDouble();
            double glide = 0.4 * random.nextDouble() - 0.2;
            double first = 350 + 500 * random.nextDouble();
            double second = 1000 + 1600 * random.nextDouble();
            for (int n = 1; n * pitch < 3400; n++) {
                double gain = resonance(n * pitch, first) + 0.5 * resonance(n * pitch, second) + 0.03;
                double phase = 2 * Math.PI * random.nextDouble();
                for (int i = 0; i < length && at + i < out.length; i++) {
                    phase += 2 * Math.PI * n * pitch * (1 + glide * i / length) / RATE;
                    out[at + i] += (float) (gain * Math.sin(phase) * Math.min(1, Math.min(i, length - i) / 200.0));
                }
            }
            at += length + (random.nextInt(4) == 0 ? samples(0.25) : 0);
        }
        return Audio.atLevel(out, 0.1);
    }

    private static double resonance(double hertz, double centre) {
        return 1 / (1 + Math.pow((hertz - centre) / 150, 2));
    }

    /** Plays faster without changing the pitch, by overlapping grains that are chosen to fit each other. */
    static float[] stretch(float[] audio, double tempo) {
        int grain = 400;
        int reach = 60;
        float[] out = new float[(int) ((audio.length - 3 * grain) / tempo)];
        int previous = 0;
        for (int at = 0; at + grain <= out.length; at += grain / 2) {
            int best = 0;
            double bestFit = Double.NEGATIVE_INFINITY;
            for (int from = Math.max(0, (int) (at * tempo) - reach); from < at * tempo + reach; from++) {
                double fit = 0;
                for (int i = 0; i < grain / 2; i++) {
                    fit += audio[from + i] * audio[previous + grain / 2 + i];
                }
                if (fit > bestFit) {
                    bestFit = fit;
                    best = from;
                }
            }
            for (int i = 0; i < grain; i++) {
                out[at + i] += (float) (audio[best + i] * Math.pow(Math.sin(Math.PI * i / grain), 2));
            }
            previous = best;
        }
        return out;
    }
}
