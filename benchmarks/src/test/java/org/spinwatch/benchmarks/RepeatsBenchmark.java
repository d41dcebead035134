package org.spinwatch.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.spinwatch.fingerprint.repeats.Repeats;
import org.spinwatch.fingerprint.repeats.Sketcher;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows how the cost of finding repeats grows with the audio that has been heard. */
@Command(name = "bench repeats", description = "Search a composed station, and compare its first tenth with the whole.")
final class RepeatsBenchmark implements Runnable {
    private static final int RATE = 8000;
    private static final int SONGS = 15;
    private static final int SPOTS = 20;

    @Option(names = "--hours", paramLabel = "N", description = "Default: 50.")
    int hours = 50;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private final Random random = new Random(1);

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(new CommandLine(new RepeatsBenchmark()).execute(args));
    }

    @Override
    public void run() {
        System.err.println("Warming up.");
        air(hours / 10.0, false);
        air(hours, true);
    }

    /** Songs, spots and sound that never comes back, in turn. One song and one spot are replaced every hour. */
    private void air(double length, boolean print) {
        List<short[]> songs = new ArrayList<>();
        List<short[]> spots = new ArrayList<>();
        Sketcher sketcher = new Sketcher(RATE);
        Repeats repeats = new Repeats(2_000_000_000L, ByteBuffer::allocate, 0);
        Set<Long> items = new HashSet<>();
        long row = 0;
        double sketching = 0;
        double searching = 0;
        double firstTenth = 0;
        for (int hour = 1; hour <= length; hour++) {
            renew(songs, SONGS, 180);
            renew(spots, SPOTS, 25);
            while (row * Sketcher.ROW_MILLIS < hour * 3_600_000L) {
                for (short[] part : List.of(pick(songs), compose(30), pick(spots), pick(spots))) {
                    double began = cpu();
                    sketcher.accept(part, 0, part.length);
                    long[] rows = sketcher.take();
                    double sketched = cpu();
                    repeats.add("station", row, rows);
                    repeats.changes().forEach(repeat -> {
                        if (repeat.airings().isEmpty()) {
                            items.remove(repeat.number());
                        } else {
                            items.add(repeat.number());
                        }
                    });
                    row += rows.length;
                    sketching += sketched - began;
                    searching += cpu() - sketched;
                }
            }
            if (print && hour % Math.max(1, hours / 10) == 0) {
                firstTenth = firstTenth == 0 ? sketching + searching : firstTenth;
                System.out.printf(
                        "%4d h: %d items; sketching %.1f s, searching %.1f s of CPU; %.1f times the first line%n",
                        hour, items.size(), sketching, searching, (sketching + searching) / firstTenth);
            }
        }
    }

    private void renew(List<short[]> pool, int size, int seconds) {
        if (!pool.isEmpty()) {
            pool.remove(0);
        }
        while (pool.size() < size) {
            pool.add(compose(seconds));
        }
    }

    private short[] pick(List<short[]> pool) {
        return pool.get(random.nextInt(pool.size()));
    }

    private short[] compose(int seconds) {
        return Audio.toPcm(Tune.compose(random.nextLong(), seconds + random.nextDouble(), RATE));
    }

    private static double cpu() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
