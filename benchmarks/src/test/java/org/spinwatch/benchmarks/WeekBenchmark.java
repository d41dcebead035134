package org.spinwatch.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.spinwatch.fingerprint.repeats.Repeats;
import org.spinwatch.fingerprint.repeats.Sketcher;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Asks discovery's memory for spots that aired once, before a week of other audio on every station. */
@Command(
        name = "bench week",
        description = "Air spots once, fill discovery's memory with a week of other audio, and air them again.",
        footer = "%nExits with 1 unless 95%% of the spots become items.")
final class WeekBenchmark implements Callable<Integer> {
    private static final int RATE = 8000;
    private static final int SPOTS = 40;
    private static final int HOURS = 7 * 24;
    private static final long HOUR_ROWS = 3_600_000 / Sketcher.ROW_MILLIS;
    private static final long BUDGET = 2_000_000_000L;

    /** The bits of a row that belong to frequencies. */
    private static final long BANDS = (1L << 62) - 1;

    @Option(names = "--stations", paramLabel = "N", description = "Default: 20.")
    int stations = 20;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private final Random random = new Random(1);
    private long allocated;

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(new CommandLine(new WeekBenchmark()).execute(args));
    }

    @Override
    public Integer call() {
        Repeats repeats = new Repeats(BUDGET, this::allocate, 0);
        List<float[]> spots =
                IntStream.range(0, SPOTS).mapToObj(i -> compose(5 + i % 26)).toList();
        long[] first = sketch(spots);
        repeats.add("first", 0, first);
        repeats.pause("first");

        // Sketching 3,000 hours would take one, so each hour is the same rows with other bits flipped.
        long[] hour = sketch(IntStream.range(0, 30).mapToObj(i -> compose(110)).toList());
        long[] rows = new long[(int) HOUR_ROWS];
        for (int at = 1; at <= HOURS; at++) {
            for (int station = 0; station < stations; station++) {
                long flipped = random.nextLong() & BANDS;
                for (int i = 0; i < rows.length; i++) {
                    rows[i] = hour[i % hour.length] == 0 ? 0 : hour[i % hour.length] ^ flipped;
                }
                repeats.remember("station-" + station, at * HOUR_ROWS, rows);
            }
        }

        repeats.add("second", (HOURS + 1) * HOUR_ROWS, sketch(spots));
        repeats.pause("second");
        long found = repeats.changes().stream()
                .filter(repeat -> repeat.airings().size() == 2
                        && repeat.airings().get(0).station().equals("first"))
                .count();
        System.gc();
        System.out.printf(
                "%d of %d spots found after %d station-hours; rows %.0f MB, heap %.0f MB%n",
                found,
                SPOTS,
                stations * HOURS,
                allocated / 1e6,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
        return found >= 0.95 * SPOTS ? 0 : 1;
    }

    private ByteBuffer allocate(int bytes) {
        allocated += bytes;
        return ByteBuffer.allocateDirect(bytes);
    }

    /** Airs each among sound that never comes back, with a noise of its own 20 dB down. */
    private long[] sketch(List<float[]> sounds) {
        List<float[]> air = new ArrayList<>();
        for (float[] sound : sounds) {
            air.add(compose(10));
            air.add(sound);
        }
        air.add(compose(10));
        float[] joined = Audio.atLevel(Audio.join(air.toArray(float[][]::new)), 0.1);
        short[] samples = Audio.toPcm(Audio.mix(joined, Audio.noise(random.nextLong(), joined.length, 0.01)));
        Sketcher sketcher = new Sketcher(RATE);
        sketcher.accept(samples, 0, samples.length);
        return sketcher.take();
    }

    private float[] compose(int seconds) {
        return Tune.compose(random.nextLong(), seconds + random.nextDouble(), RATE);
    }
}
