package org.spinwatch.discovery.files;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.catalog.FileProgress;
import org.spinwatch.catalog.Mp3Files;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.runtime.Parallel;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.repeats.Repeat;
import org.spinwatch.fingerprint.repeats.Repeats;
import org.spinwatch.fingerprint.repeats.Sketcher;

/** Finds the items in recordings. Files are decoded on all cores, and searched in order. */
public final class Survey {
    private static final int RATE = 8000;

    /** Loggers name a file by the second in which they meant to begin it, so it may be out by this much. */
    private static final long JOIN_MILLIS = 5000;

    /** Files that do not say when they aired are laid out so far apart, so that none is taken for a simulcast. */
    private static final long APART_MILLIS = Duration.ofHours(1).toMillis();

    /** A file, its station, and when it began. Without that, it follows the station's file before it. */
    public record Recording(
            Path file, String station, @Nullable Instant start) {}

    /** What a catalogue explains is left out. */
    public record Catalogue(Scheme scheme, Index index) {}

    /** A file as it was laid on its station's time. */
    public record Part(Recording recording, long startMillis, long endMillis) {}

    /** An airing, in seconds from the start of the first of the files that it lies in. */
    public record Airing(List<Part> parts, double start, double end, double offset, double agreement) {
        public Recording recording() {
            return parts.get(0).recording();
        }
    }

    /** An item, numbered from 1 in the order in which they first aired. */
    public record Found(int number, List<Airing> airings, Airing best) {
        public String id() {
            return "item-" + number;
        }

        public double seconds() {
            return best.end - best.start;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or hashed.
    private record Sketched(Recording recording, long[] rows, long millis) {}

    private final @Nullable Catalogue catalogue;
    private final LongConsumer advance;
    private final Consumer<String> failures;
    private final Repeats repeats = new Repeats(Runtime.getRuntime().maxMemory() / 2, ByteBuffer::allocate, 0);
    private final Map<String, TreeMap<Long, Part>> parts = new HashMap<>();
    private @Nullable Part last;
    private long latestMillis;

    /**
     * @param advance hears of {@link FileProgress#STEPS} steps for each file
     * @param failures hears of each file that cannot be read, or breaks off
     */
    public Survey(@Nullable Catalogue catalogue, LongConsumer advance, Consumer<String> failures) {
        this.catalogue = catalogue;
        this.advance = advance;
        this.failures = failures;
    }

    /** Call it once. */
    public List<Found> find(List<Recording> recordings) {
        List<Recording> ordered = new ArrayList<>(recordings);
        ordered.sort(Comparator.comparing((Recording recording) -> recording.start == null)
                .thenComparing(Recording::station)
                .thenComparing(recording -> recording.start == null ? Instant.EPOCH : recording.start));
        Parallel.map(ordered, this::sketch, this::search);
        parts.keySet().forEach(repeats::pause);
        List<Repeat> all = repeats.changes().stream()
                .filter(repeat -> !repeat.airings().isEmpty())
                .sorted(Comparator.comparingLong(
                        repeat -> repeat.airings().get(0).startMillis()))
                .toList();
        List<Found> found = new ArrayList<>();
        for (Repeat repeat : all) {
            List<Airing> airings = repeat.airings().stream().map(this::place).toList();
            found.add(new Found(found.size() + 1, airings, airings.get(repeat.best())));
        }
        return found;
    }

    private Sketched sketch(Recording recording) {
        Scheme scheme = catalogue == null ? null : catalogue.scheme;
        int rate = scheme == null || scheme instanceof Mp3Scheme ? RATE : scheme.sampleRate();
        Sketcher sketcher = new Sketcher(rate);
        List<PlayReport> plays = new ArrayList<>();
        Matcher matcher = catalogue == null || scheme instanceof Mp3Scheme
                ? null
                : catalogue.scheme.newMatcher(catalogue.index, plays::add);
        long[] samples = {0};
        try (FileProgress share = new FileProgress(advance);
                AudioFile audio = AudioFile.open(recording.file)) {
            share.decode(audio, rate, (block, offset, length) -> {
                sketcher.accept(block, offset, length);
                samples[0] += length;
                if (matcher != null) {
                    matcher.accept(block, offset, length);
                }
            });
            if (catalogue != null && scheme instanceof Mp3Scheme mp3) {
                Mp3Files.scan(mp3, recording.file, catalogue.index, plays::add);
            }
        } catch (AudioException e) {
            failures.accept(recording.file + ": " + e.getMessage());
        }
        if (matcher != null) {
            matcher.finish();
        }
        long[] rows = sketcher.take();
        for (PlayReport play : plays) {
            if (scheme != null && explains(play, plays)) {
                double rowsPerSample = 1000.0 / Sketcher.ROW_MILLIS / scheme.sampleRate();
                int to = (int) Math.min(rows.length, Math.round(play.endSample() * rowsPerSample));
                Arrays.fill(rows, (int) Math.min(to, Math.max(0, play.startSample() * rowsPerSample)), to, 0);
            }
        }
        return new Sketched(recording, rows, samples[0] * 1000 / rate);
    }

    /** Neither a look-alike says what aired, nor the music that was heard under one. */
    private static boolean explains(PlayReport play, List<PlayReport> all) {
        return play.ended()
                && !play.isLookAlike()
                && !(play.masked() && all.stream().anyMatch(other -> other.isLookAlike() && liesWithin(play, other)));
    }

    private static boolean liesWithin(PlayReport play, PlayReport other) {
        long shared = Math.min(play.endSample(), other.endSample()) - Math.max(play.startSample(), other.startSample());
        return 2 * shared > play.endSample() - play.startSample();
    }

    private void search(Sketched sketched) {
        if (sketched.millis == 0) {
            return;
        }
        Recording recording = sketched.recording;
        long start = recording.start == null ? latestMillis + APART_MILLIS : recording.start.toEpochMilli();
        if (last != null && !last.recording.station.equals(recording.station)) {
            repeats.pause(last.recording.station);
        } else if (last != null && recording.start == null) {
            start = last.endMillis;
        } else if (last != null && last.recording.start != null) {
            long named = start - last.recording.start.toEpochMilli();
            start = Math.abs(named - (last.endMillis - last.startMillis)) < JOIN_MILLIS ? last.endMillis : start;
        }
        last = new Part(recording, start, start + sketched.millis);
        latestMillis = Math.max(latestMillis, last.endMillis);
        parts.computeIfAbsent(recording.station, station -> new TreeMap<>()).putIfAbsent(start, last);
        repeats.add(recording.station, Math.round((double) start / Sketcher.ROW_MILLIS), sketched.rows);
    }

    private Airing place(Repeat.Airing airing) {
        List<Part> within =
                parts.getOrDefault(airing.station(), new TreeMap<>()).headMap(airing.endMillis()).values().stream()
                        .filter(part -> part.endMillis > airing.startMillis())
                        .toList();
        long zero = within.get(0).startMillis;
        return new Airing(
                within,
                Math.max(0, airing.startMillis() - zero) / 1000.0,
                (airing.endMillis() - zero) / 1000.0,
                airing.offsetMillis() / 1000.0,
                airing.agreement());
    }
}
