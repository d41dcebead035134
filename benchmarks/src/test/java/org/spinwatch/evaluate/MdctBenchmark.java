package org.spinwatch.evaluate;

import static org.spinwatch.evaluate.Effects.FULL_RATE;
import static org.spinwatch.evaluate.Sound.RATE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.Encoding;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.blocks.BlockRule;
import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.mdct.MdctScheme;
import org.spinwatch.fingerprint.synth.Audio;

/**
 * Repeats the experiments of the mdct paper on an excerpt of each file in a folder, and times the scheme against a full
 * decode of one MP3 file. Arguments: FOLDER FILE.mp3.
 */
public final class MdctBenchmark {
    private static final MdctScheme MDCT = new MdctScheme();
    private static final BlockScheme PRH = (BlockScheme) Schemes.named("prh");
    private static final int FROM_SECONDS = 20;
    private static final int SECONDS = 9;

    /** The block that is compared begins once all five echoes have. */
    private static final int BLOCK_FROM_SECONDS = 5;

    private static final int HALF_GRANULE = 288;
    private static final int ROUNDS = 7;

    /** What is done to the decoded excerpt before it is encoded again. */
    private record Change(String name, int kbits, UnaryOperator<float[]> effect) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Hashes(int[] mdct, int[] prh) {}

    private static Path scratch;

    private MdctBenchmark() {}

    public static void main(String[] args) throws Exception {
        scratch = Files.createTempDirectory("spinwatch-");
        List<Change> changes = List.of(
                new Change("MP3 192 kbit/s", 192, audio -> audio),
                new Change("MP3 64 kbit/s", 64, audio -> audio),
                new Change("reverberation", 128, audio -> FULL_RATE.reverberate(audio, 2)),
                new Change("echo", 128, MdctBenchmark::echoes),
                new Change("downsampling", 128, MdctBenchmark::halveRate),
                new Change("equalisation", 128, audio -> FULL_RATE.equalise(audio, 6)),
                new Change(
                        "half a granule early", 128, audio -> Arrays.copyOfRange(audio, HALF_GRANULE, audio.length)));
        Map<Change, double[]> sums = new LinkedHashMap<>();
        List<Hashes> originals = new ArrayList<>();
        for (short[] excerpt : excerpts(Path.of(args[0]))) {
            try (Sound original = mp3(excerpt, 128)) {
                Hashes before = hashes(original);
                originals.add(before);
                for (Change change : changes) {
                    short[] changed = Audio.toPcm(change.effect().apply(floats(original.samples(RATE))));
                    try (Sound copy = mp3(changed, change.kbits())) {
                        Hashes after = hashes(copy);
                        double mdct = errorRate(MDCT, before.mdct(), after.mdct(), 0);
                        double[] sum = sums.computeIfAbsent(change, unused -> new double[3]);
                        sum[0] += mdct;
                        sum[1] += errorRate(PRH, before.prh(), after.prh(), 0);
                        sum[2] += mdct < MDCT.threshold() ? 1 : 0;
                    }
                }
            }
        }
        int count = originals.size();
        System.out.printf("Table IV: mean BER of %d excerpts%n", count);
        sums.forEach((change, sum) -> System.out.printf(
                "%-22s mdct %.3f  prh %.3f  mdct under its threshold: %.0f%n",
                change.name(), sum[0] / count, sum[1] / count, sum[2]));
        printUnrelated(originals);
        Files.delete(scratch);
        printSpeed(Path.of(args[1]));
    }

    private static void printUnrelated(List<Hashes> originals) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int one = 0; one < originals.size(); one++) {
            for (Hashes other : originals.subList(0, one)) {
                for (int shift = 0; shift < 300; shift += 15) {
                    all.add(errorRate(MDCT, originals.get(one).mdct(), other.mdct(), shift));
                }
            }
        }
        double[] rates = all.build().sorted().toArray();
        double mean = Arrays.stream(rates).sum() / rates.length;
        double deviation =
                Math.sqrt(Arrays.stream(rates).map(x -> (x - mean) * (x - mean)).sum() / rates.length);
        System.out.printf(
                "Table II: %d unrelated pairs, BER %.4f, deviation %.4f, least %.3f%n",
                rates.length, mean, deviation, rates[0]);
        for (double threshold : new double[] {0.20, 0.25, 0.30}) {
            double z = (threshold - mean) / deviation;
            // The paper's equation 4 and its table are the normal density, not the area of the tail.
            double density = Math.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI));
            System.out.printf("threshold %.2f: %.1e by the paper's formula%n", threshold, density);
        }
    }

    /** Each figure is the least processor time of several rounds, which take turns. */
    private static void printSpeed(Path file) throws Exception {
        Map<String, Callable<?>> jobs = new LinkedHashMap<>();
        jobs.put("FFmpeg's decode", () -> {
            try (AudioFile audio = AudioFile.open(file)) {
                return audio.decode(RATE, (samples, offset, length) -> {});
            }
        });
        jobs.put("decode and prh", () -> PRH.frames(AudioFile.readAll(file, PRH.sampleRate())));
        jobs.put("mdct", () -> {
            try (InputStream in = Files.newInputStream(file)) {
                return MDCT.frames(in);
            }
        });
        Map<String, Long> least = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, Callable<?>> job : jobs.entrySet()) {
                long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                job.getValue().call();
                least.merge(
                        job.getKey(), ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began, Math::min);
            }
        }
        least.forEach((name, nanos) -> System.out.printf(
                "%-22s %4d ms, %.2f times mdct%n", name, nanos / 1_000_000, (double) nanos / least.get("mdct")));
    }

    /** Leaves out files that are too short, and excerpts that are nearly silent. The rest are brought to one level. */
    private static List<short[]> excerpts(Path folder) throws IOException {
        List<short[]> excerpts = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                short[] all = AudioFile.readAll(file, RATE);
                int end = (FROM_SECONDS + SECONDS) * RATE;
                if (all.length >= end) {
                    float[] excerpt = floats(Arrays.copyOfRange(all, FROM_SECONDS * RATE, end));
                    if (Effects.level(excerpt) > 0.001) {
                        excerpts.add(Audio.toPcm(Audio.atLevel(excerpt, 0.05)));
                    }
                }
            }
        }
        return excerpts;
    }

    private static Sound mp3(short[] samples, int kbits) throws IOException {
        return new Sound(scratch, samples, Encoding.MP3.at(RATE, 2, 1000 * kbits));
    }

    private static Hashes hashes(Sound sound) throws IOException, UnusableAudioException {
        return new Hashes(
                MDCT.frames(new ByteArrayInputStream(sound.mp3())), PRH.frames(sound.samples(PRH.sampleRate())));
    }

    /** Between a block of one and the block of the other that begins {@code shift} frames earlier. */
    private static double errorRate(BlockRule rule, int[] one, int[] other, int shift) {
        int first = BLOCK_FROM_SECONDS
                * rule.framing().sampleRate()
                / rule.framing().hop();
        return IntStream.range(first, first + rule.framing().blockFrames())
                .mapToDouble(i -> rule.errorRate(one, i, other, i - shift))
                .average()
                .orElseThrow();
    }

    /** Five, a second apart, each half as loud as the last. */
    private static float[] echoes(float[] audio) {
        float[] out = audio.clone();
        for (int echo = 1; echo <= 5; echo++) {
            for (int i = echo * RATE; i < out.length; i++) {
                out[i] += audio[i - echo * RATE] / (1 << echo);
            }
        }
        return out;
    }

    private static float[] halveRate(float[] audio) {
        try (Sound halved = new Sound(scratch, Audio.toPcm(audio), Encoding.WAV.at(RATE / 2, 1, 0))) {
            return floats(halved.samples(RATE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static float[] floats(short[] samples) {
        float[] audio = new float[samples.length];
        for (int i = 0; i < audio.length; i++) {
            audio[i] = samples[i] / 32_768f;
        }
        return audio;
    }
}
