package org.spinwatch.evaluate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.spinwatch.evaluate.Library.Excerpt;
import org.spinwatch.fingerprint.synth.Audio;

/** Some distorted excerpts, one after another with up to half a second between them, and the truth about them. */
record TrialBroadcast(Sound sound, List<Airing> airings, double seconds) implements AutoCloseable {
    /** All airs equally loud, as on radio, and with room for peaks. */
    private static final double LEVEL = 0.07;

    /** One excerpt on air, in seconds. */
    record Airing(String trackId, boolean catalogued, double start, double end, double offset, double speed) {}

    /** Airs the excerpts from {@code from} up to {@code to}. Pauses and noise are alike under every distortion. */
    static TrialBroadcast of(List<Excerpt> all, int from, int to, Distortion distortion, Plan plan, Path scratch)
            throws IOException {
        List<Excerpt> keptOut =
                all.stream().filter(excerpt -> !excerpt.catalogued()).toList();
        List<float[]> parts = new ArrayList<>();
        List<Airing> airings = new ArrayList<>();
        double samples = 0;
        for (int i = from; i < to; i++) {
            Excerpt excerpt = all.get(i);
            Random random = new Random(plan.seedFor(-1 - i));
            float[] pause = new float[random.nextInt(Sound.RATE / 2)];
            float[] aired = distortion.apply(
                    excerpt.audio(),
                    random.nextLong(),
                    () -> keptOut.get(random.nextInt(keptOut.size())).audio());
            parts.add(pause);
            parts.add(Audio.atLevel(aired, LEVEL));
            samples += pause.length;
            airings.add(new Airing(
                    excerpt.trackId(),
                    excerpt.catalogued(),
                    samples / Sound.RATE,
                    (samples + aired.length) / Sound.RATE,
                    (double) excerpt.offset() / Sound.RATE,
                    distortion.speed()));
            samples += aired.length;
        }
        short[] pcm = Audio.toPcm(Audio.join(parts.toArray(float[][]::new)));
        return new TrialBroadcast(new Sound(scratch, pcm, distortion.encoding()), airings, samples / Sound.RATE);
    }

    @Override
    public void close() throws IOException {
        sound.close();
    }
}
