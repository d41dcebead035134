package org.spinwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.Parallel;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.lanes.Rearrangement;
import org.spinwatch.index.FingerprintParts;

/**
 * Four-minute tracks that never air, with keys as unevenly spread as real music's. Each is a stretch of real music,
 * reversed or not, at between half and twice its speed; one that runs forwards is at least a quarter off. Each stretch
 * gives 16 tracks, by {@link Rearrangement}.
 */
final class Filler {
    private static final Scheme SCHEME = Schemes.standard();
    private static final int SECONDS = 240;

    private final List<short[]> music = new ArrayList<>();

    Filler(List<Path> files) throws IOException {
        for (Path file : files) {
            music.add(AudioFile.readAll(file, SCHEME.sampleRate()));
        }
    }

    /** Adds tracks to the catalogue in a data folder until it has this many. */
    void fill(Path data, int tracks) {
        try (Connection connection = Connection.open(ClusterSettings.in(data));
                CatalogWriter writer = CatalogWriter.inBulk(connection.cluster())) {
            int first = writer.entries().size();
            List<Integer> numbers = IntStream.range(first, tracks)
                    .filter(number -> number == first || number % Rearrangement.COUNT == 0)
                    .boxed()
                    .toList();
            Parallel.map(numbers, number -> add(writer, number, tracks), entries -> {});
            writer.flush();
        }
    }

    /** Adds the tracks from a number on that share its audio. */
    private List<CatalogEntry> add(CatalogWriter writer, int first, int tracks) {
        int stretch = first / Rearrangement.COUNT;
        Fingerprint fingerprint = fingerprint(derive(new SplittableRandom(stretch)));
        return IntStream.range(first, Math.min(tracks, (stretch + 1) * Rearrangement.COUNT))
                .mapToObj(number -> writer.put(
                        Track.bare("filler-" + number, SECONDS),
                        fingerprint.samples(),
                        SCHEME.name(),
                        SCHEME.parameters(),
                        new CatalogEntry.Source("filler-" + number, 0, 0, "filler-" + number),
                        FingerprintParts.encode(Rearrangement.of(fingerprint, number % Rearrangement.COUNT))))
                .toList();
    }

    private static Fingerprint fingerprint(short[] samples) {
        Extractor extractor = SCHEME.newExtractor();
        extractor.accept(samples, 0, samples.length);
        try {
            return extractor.finish();
        } catch (UnusableAudioException e) {
            throw new IllegalArgumentException("four minutes of the music are " + e.getMessage(), e);
        }
    }

    private short[] derive(SplittableRandom random) {
        boolean reversed = random.nextBoolean();
        double factor = Math.exp(random.nextDouble(Math.log(reversed ? 1 : 1.25), Math.log(2)));
        double speed = random.nextBoolean() ? factor : 1 / factor;
        short[] track = new short[SECONDS * SCHEME.sampleRate()];
        for (int at = 0; at < track.length; ) {
            short[] source = music.get(random.nextInt(music.size()));
            double place = random.nextInt(source.length);
            for (; place < source.length - 1 && at < track.length; place += speed, at++) {
                int before = (int) place;
                double sample = source[before] + (source[before + 1] - source[before]) * (place - before);
                track[reversed ? track.length - 1 - at : at] = (short) sample;
            }
        }
        return track;
    }
}
