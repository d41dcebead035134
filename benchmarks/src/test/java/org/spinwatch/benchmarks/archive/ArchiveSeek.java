package org.spinwatch.benchmarks.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.Clip;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/**
 * How long a minute of 60 days ago takes to read. To spare the disk, only that hour has all its audio. Every later hour
 * of each station has a moment of it, so the archive lists as many reels as a full one does.
 */
final class ArchiveSeek {
    private static final int RATE = 8000;
    private static final int STATIONS = 20;
    private static final int DAYS = 60;
    private static final int SEEKS = 21;

    private ArchiveSeek() {}

    static void measure(Cluster cluster) throws IOException {
        Instant start = Instant.now().minus(Duration.ofDays(DAYS));
        fill(cluster, start);
        try (KeptAudio archive = new KeptAudio(cluster)) {
            long began = System.nanoTime();
            archive.reach();
            System.out.printf(
                    "Reading the list of reels, once at the start: %.0f ms%n", (System.nanoTime() - began) / 1e6);
            double[] millis = new double[SEEKS];
            double seconds = -ProcessUsage.seconds();
            long bytes = 0;
            for (int i = 0; i < SEEKS; i++) {
                Instant from = start.plusSeconds(163L * i);
                bytes = -ProcessUsage.bytesRead();
                began = System.nanoTime();
                try (Clip clip = archive.clip("s" + i % STATIONS, from, from.plusSeconds(60))
                        .orElseThrow()) {
                    clip.writeWav(OutputStream.nullOutputStream());
                }
                millis[i] = (System.nanoTime() - began) / 1e6;
                bytes += ProcessUsage.bytesRead();
            }
            seconds += ProcessUsage.seconds();
            Arrays.sort(millis);
            System.out.printf(
                    "A minute: median %.0f ms, slowest %.0f ms, %.0f ms of processor; the last read %d kB%n",
                    millis[SEEKS / 2], millis[SEEKS - 1], 1000 * seconds / SEEKS, bytes / 2 / 1000);
        }
    }

    private static void fill(Cluster cluster, Instant start) {
        short[] music = Audio.toPcm(Tune.compose(1, 60, RATE));
        try (AudioWriter writer = new AudioWriter(cluster, AudioTier.LIVE, "bench")) {
            Compressor compressor = new Compressor(block -> {
                for (int station = 0; station < STATIONS; station++) {
                    writer.add("s" + station, block);
                }
            });
            for (int second = 0; second < 3600; second++) {
                short[] samples = Arrays.copyOfRange(music, second % 60 * RATE, (second % 60 + 1) * RATE);
                compressor.accept(new Chunk(RATE, 1, (long) second * RATE, start.plusSeconds(second), null, samples));
                if (second % 60 == 59) {
                    compressor.flush();
                    writer.commit();
                }
            }
            for (int hour = 2; hour < 24 * DAYS; hour++) {
                compressor.accept(new Chunk(RATE, hour, 0, start.plusSeconds(3600L * hour), null, new short[100]));
                if (hour % 100 == 0) {
                    writer.commit();
                }
            }
            compressor.flush();
            writer.commit();
        }
    }
}
