package org.spinwatch.fingerprint.synth;

import java.util.Random;

/** Composes music from a seed: drums, a bass line, chords and a melody, with no bar played twice. */
public final class Tune {
    private static final int[][] SCALES = {{0, 2, 4, 5, 7, 9, 11}, {0, 2, 3, 5, 7, 8, 10}, {0, 2, 3, 5, 7, 9, 10}};
    private static final double HIGHEST_PARTIAL_HZ = 3900;

    private final Random random;
    private final int rate;
    private final double beatSeconds;
    private final float[] out;
    private final int[] scale;
    private final double tonicHz;

    private Tune(long seed, int part, double beatSeconds, double seconds, int rate) {
        Random key = random(seed, 0);
        this.scale = SCALES[key.nextInt(SCALES.length)];
        this.tonicHz = 55 * Math.pow(2, key.nextDouble());
        this.random = random(seed, part);
        this.rate = rate;
        this.beatSeconds = beatSeconds;
        this.out = new float[(int) Math.round(seconds * rate)];
    }

    /** A whole tune. The same seed gives the same music at any rate and length. */
    public static float[] compose(long seed, double seconds, int rate) {
        double beatsPerMinute = 84 + 64 * random(seed, 1).nextDouble();
        return Audio.atLevel(
                Audio.mix(
                        drums(seed, beatsPerMinute, seconds, rate),
                        bass(seed, beatsPerMinute, seconds, rate),
                        melody(seed, beatsPerMinute, seconds, rate)),
                0.1);
    }

    /** The drums alone. */
    public static float[] drums(long seed, double beatsPerMinute, double seconds, int rate) {
        Tune tune = new Tune(seed, 2, 60 / beatsPerMinute, seconds, rate);
        for (int eighth = 0; eighth * tune.beatSeconds / 2 < seconds; eighth++) {
            double at = eighth * tune.beatSeconds / 2;
            if (eighth % 4 == 0 || tune.random.nextInt(8) == 0) {
                tune.partial(at, 0.2, 50 + 10 * tune.random.nextDouble(), 0.2, 18);
            }
            boolean snare = eighth % 4 == 2;
            for (int i = 0; i < 24; i++) {
                double hertz = snare ? 200 + 3000 * tune.random.nextDouble() : 2200 + 1600 * tune.random.nextDouble();
                tune.partial(at, snare ? 0.2 : 0.08, hertz, snare ? 0.025 : 0.008, snare ? 20 : 50);
            }
        }
        return tune.out;
    }

    /** The bass line alone. */
    public static float[] bass(long seed, double beatsPerMinute, double seconds, int rate) {
        Tune tune = new Tune(seed, 3, 60 / beatsPerMinute, seconds, rate);
        tune.voice(0, 7, 0.1, 5, new double[] {0.5, 1, 1, 1.5});
        return tune.out;
    }

    /** The melody and its chords alone. */
    public static float[] melody(long seed, double beatsPerMinute, double seconds, int rate) {
        Tune tune = new Tune(seed, 4, 60 / beatsPerMinute, seconds, rate);
        tune.voice(17, 12, 0.09, 8, new double[] {0.25, 0.5, 0.5, 0.75, 1});
        for (int part = 5; part < 8; part++) {
            tune.random.setSeed(random(seed, part).nextLong());
            tune.voice(10, 10, 0.035, 12, new double[] {1, 2, 2});
        }
        return tune.out;
    }

    private void voice(int lowestDegree, int degrees, double level, int partials, double[] lengthsInBeats) {
        double[] timbre = random.doubles(partials, 0.3, 1).toArray();
        double decay = 2 + 3 * random.nextDouble();
        double at = 0;
        while (at * rate < out.length) {
            double seconds = beatSeconds * lengthsInBeats[random.nextInt(lengthsInBeats.length)];
            int degree = lowestDegree + random.nextInt(degrees);
            int octave = degree / scale.length;
            double hertz = tonicHz * Math.pow(2, octave + scale[degree % scale.length] / 12.0);
            double loudness = level * (0.6 + 0.4 * random.nextDouble());
            for (int n = 1; n <= partials; n++) {
                partial(at, seconds * 1.2, hertz * n, loudness * timbre[n - 1] / Math.pow(n, 0.7), decay + 0.4 * n);
            }
            at += seconds;
        }
    }

    /** Adds a decaying sine, with a few milliseconds of fade at each end so that it does not click. */
    private void partial(double at, double seconds, double hertz, double level, double decayPerSecond) {
        double phase = 2 * Math.PI * random.nextDouble();
        if (hertz > HIGHEST_PARTIAL_HZ) {
            return;
        }
        int from = (int) (at * rate);
        int length = (int) (seconds * rate);
        double shrink = Math.exp(-decayPerSecond / rate);
        double turnRe = shrink * Math.cos(2 * Math.PI * hertz / rate);
        double turnIm = shrink * Math.sin(2 * Math.PI * hertz / rate);
        double re = level * Math.cos(phase);
        double im = level * Math.sin(phase);
        int fade = rate / 250;
        for (int i = 0; i < length && from + i < out.length; i++) {
            int edge = Math.min(i, length - i);
            out[from + i] += (float) (edge < fade ? im * edge / fade : im);
            double next = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = next;
        }
    }

    private static Random random(long seed, int part) {
        return Audio.random(seed * 16 + part);
    }
}
