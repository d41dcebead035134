package org.spinwatch.benchmarks.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.spinwatch.archive.rescan.Rescan;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.StationScan;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.index.IndexStore;
import org.spinwatch.stream.monitor.MatchCatalog;

/** What a re-scan finds of the plays that the live matcher finds in the same audio before it is compressed. */
final class RescanRecall {
    private RescanRecall() {}

    /** Each file is a station. */
    static void measure(Cluster cluster, Path data, List<Path> files) throws IOException {
        List<PlayRecord> live = new ArrayList<>();
        try (IndexStore index = LocalIndex.current(cluster, data);
                AudioWriter writer = new AudioWriter(cluster, AudioTier.LIVE, "bench")) {
            for (Path file : files) {
                air(file, MatchCatalog.of(index), writer, live);
            }
        }
        List<PlayRecord> found = new ArrayList<>();
        RescanScope all = new RescanScope(null, Instant.EPOCH, Stretch.ALWAYS.end(), ZoneOffset.UTC, Set.of(), false);
        double seconds = -ProcessUsage.seconds();
        double audio =
                new Rescan(cluster, all, found::add, share -> {}).run(data).audioSeconds();
        seconds += ProcessUsage.seconds();

        for (Path file : files) {
            report(stationOf(file), on(file, live), on(file, found));
        }
        report("all", live, found);
        try (KeptAudio kept = new KeptAudio(cluster)) {
            System.out.printf(
                    "%.1f h in %.1f s of processor: %.0f times real time a core. %.0f MB a station-day%n",
                    audio / 3600,
                    seconds,
                    audio / seconds,
                    kept.stock().bytes(Topics.KEPT_AUDIO) / audio * 86_400 / 1e6);
        }
    }

    private static void air(Path file, MatchCatalog catalog, AudioWriter writer, List<PlayRecord> live)
            throws IOException {
        String station = stationOf(file);
        int rate = catalog.scheme().sampleRate();
        short[] samples = AudioFile.readAll(file, rate);
        Instant start = Instant.now().minus(Duration.ofDays(7));
        StationScan scan = new StationScan(station, catalog, live::add);
        Compressor compressor = new Compressor(block -> writer.add(station, block));
        for (int at = 0; at < samples.length; at += rate) {
            short[] second = Arrays.copyOfRange(samples, at, Math.min(samples.length, at + rate));
            Chunk chunk = new Chunk(rate, 1, at, start.plusSeconds(at / rate), null, second);
            scan.accept(chunk);
            compressor.accept(chunk);
        }
        scan.finish();
        compressor.flush();
        writer.commit();
    }

    private static String stationOf(Path file) {
        return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
    }

    private static List<PlayRecord> on(Path file, List<PlayRecord> plays) {
        return plays.stream()
                .filter(play -> play.station().equals(stationOf(file)))
                .toList();
    }

    private static void report(String name, List<PlayRecord> live, List<PlayRecord> found) {
        long again = live.stream().filter(play -> isAmong(play, found)).count();
        System.out.printf(
                "%-12s %d of %d live plays (%.1f%%), in %d plays; %d that the live matcher lacks%n",
                name,
                again,
                live.size(),
                100.0 * again / Math.max(1, live.size()),
                found.stream().filter(play -> isAmong(play, live)).count(),
                found.stream().filter(play -> !isAmong(play, live)).count());
    }

    private static boolean isAmong(PlayRecord play, List<PlayRecord> others) {
        return others.stream()
                .anyMatch(other -> other.station().equals(play.station())
                        && other.track().id().equals(play.track().id())
                        && StationScan.stretchOf(other).overlaps(StationScan.stretchOf(play)));
    }
}
