package org.spinwatch.catalog;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogEntry.Source;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.Parallel;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.index.FingerprintParts;
import org.spinwatch.index.IndexStore;

/** Fingerprints files on all cores and commits as it goes, so that an interrupted import can be resumed. */
final class Importer {
    /** What became of a track. */
    enum Change {
        ADDED,
        REPLACED,
        UPDATED,
        UNCHANGED
    }

    record Imported(CatalogEntry entry, Change change) {
        /** The outcome of this and a later step on the same track. */
        Imported then(Imported later) {
            return new Imported(later.entry, change == Change.UNCHANGED ? later.change : change);
        }
    }

    private final CatalogWriter writer;
    private final Scheme scheme;
    private final Set<String> unusable;
    private final TagReader tags;
    private final ImportLog log;
    /** The albums and zips of which a track has failed. */
    private final Set<String> incomplete = ConcurrentHashMap.newKeySet();

    private Importer(CatalogWriter writer, Scheme scheme, Set<String> unusable, ImportPlan plan) {
        this.writer = writer;
        this.scheme = scheme;
        this.unusable = unusable;
        this.tags = plan.tagReader();
        this.log = plan.log();
    }

    /**
     * Imports the files and then makes the edits, logs what fails, and leaves the data folder's index current.
     *
     * @param chosen the scheme that the user asked for, if any
     * @param progress is given the number of steps, and returns what takes them as they are done
     */
    static List<Imported> run(
            Cluster cluster, Path data, ImportPlan plan, @Nullable Scheme chosen, LongFunction<LongConsumer> progress) {
        List<ImportFile> files = plan.tracks();
        ImportLog log = plan.log();
        LongConsumer advance = progress.apply(files.size() * FileProgress.STEPS);
        Scheme scheme;
        Set<String> unusable;
        try (IndexStore before = LocalIndex.current(cluster, data)) {
            scheme = chosen == null ? before.scheme() : chosen;
            if (before.size() > 0 && !scheme.name().equals(before.scheme().name())) {
                throw new UserException(
                        "the catalogue uses the scheme " + before.scheme().name()
                                + ", and cannot mix schemes; use another --data folder for " + scheme.name());
            }
            unusable = Set.copyOf(before.unusableWith(scheme));
        }
        Map<String, Imported> byId = new LinkedHashMap<>();
        Consumer<Imported> done = track -> byId.merge(track.entry().track().id(), track, Imported::then);
        try (CatalogWriter writer = CatalogWriter.inBulk(cluster)) {
            Importer importer = new Importer(writer, scheme, unusable, plan);
            Parallel.map(
                    TrackIds.assign(files, writer.entries(), log),
                    file -> {
                        try (FileProgress share = new FileProgress(advance)) {
                            return importer.attempt(file, share);
                        }
                    },
                    result -> result.ifPresent(done));
            importer.removeUndivided(files);
            if (!plan.edits().isEmpty()) {
                Edits edits = new Edits(writer, log);
                plan.edits().forEach(edit -> edits.apply(edit).ifPresent(done));
            }
            writer.flush();
        }
        List<Imported> imported = List.copyOf(byId.values());
        if (imported.stream().anyMatch(track -> track.change() != Change.UNCHANGED)) {
            try (IndexStore after = LocalIndex.current(cluster, data)) {
                warnOfDuplicates(imported, scheme, after.index(scheme), log);
            }
        }
        return imported;
    }

    private Optional<Imported> attempt(TrackIds.Assigned assigned, FileProgress share) {
        ImportFile file = assigned.file();
        try {
            Imported imported = importAs(assigned.id(), file, share);
            String former = assigned.formerId();
            if (former != null && writer.remove(former)) {
                log.warn("track " + former + " is now " + assigned.id() + "; its past plays keep the old id");
                return Optional.of(
                        imported.change() == Change.UNCHANGED
                                ? new Imported(imported.entry(), Change.UPDATED)
                                : imported);
            }
            return Optional.of(imported);
        } catch (AudioException | UnusableAudioException | UserException e) {
            if (e instanceof UserException kafka && writer.failed()) {
                throw kafka;
            }
            log.fail(file.name() + ": " + e.getMessage());
            Optional.ofNullable(file.container()).map(ImportFile::name).ifPresent(incomplete::add);
            return Optional.empty();
        }
    }

    /** Removes a track that is a whole album or zip, once all the tracks in that are there: it would take their plays. */
    private void removeUndivided(List<ImportFile> files) {
        Set<String> divided = new HashSet<>();
        for (ImportFile file : files) {
            ImportFile container = file.container();
            if (container != null && !container.uploaded() && !incomplete.contains(container.name())) {
                divided.add(container.name());
            }
        }
        for (CatalogEntry entry : writer.entries()) {
            if (divided.contains(entry.source().path()) && TrackIds.isAutomatic(entry)) {
                writer.remove(entry.track().id());
                log.warn("track " + entry.track().id() + " was all of "
                        + entry.source().path() + ", and gives way to the tracks in it; its past plays stay");
            }
        }
    }

    private Imported importAs(String id, ImportFile file, FileProgress share)
            throws AudioException, UnusableAudioException {
        CatalogEntry old = writer.entry(id);
        Source source = file.source(old == null ? null : old.source());
        if (old != null
                && old.source().sha256().equals(source.sha256())
                && old.parameters().equals(scheme.parameters())
                && !unusable.contains(id)) {
            CatalogEntry entry =
                    writer.update(Metadata.merge(id, 0, file.given(), tags.readAgain(file), old.track()), source);
            return new Imported(entry, entry.equals(old) ? Change.UNCHANGED : Change.UPDATED);
        }
        Fingerprint fingerprint = fingerprint(file, share);
        double seconds = Math.round(1000.0 * fingerprint.samples() / scheme.sampleRate()) / 1000.0;
        Track known = old == null ? ImportFile.UNDESCRIBED : old.track();
        // Tags that have not changed must not undo what the user has edited since.
        Track track = old != null && old.source().sha256().equals(source.sha256())
                ? Metadata.merge(id, seconds, file.given(), tags.readAgain(file), known)
                : Metadata.merge(id, seconds, file.given(), tags.read(file), known);
        CatalogEntry entry = writer.put(
                track,
                fingerprint.samples(),
                scheme.name(),
                scheme.parameters(),
                source,
                FingerprintParts.encode(fingerprint));
        return new Imported(entry, old == null ? Change.ADDED : Change.REPLACED);
    }

    private Fingerprint fingerprint(ImportFile file, FileProgress share) throws AudioException, UnusableAudioException {
        Album.Part part = file.part();
        if (part != null) {
            return part.album().take(part.index(), scheme);
        }
        Optional<String> archive = Zips.kindOf(file.path());
        if (archive.isPresent()) {
            throw new AudioException("it is a " + archive.get() + " archive; unpack it, and add the folder");
        }
        try (AudioFile audio = AudioFile.open(file.path())) {
            if (scheme instanceof Mp3Scheme mp3) {
                return Mp3Files.fingerprint(mp3, file.path());
            }
            Extractor extractor = scheme.newExtractor();
            share.decode(audio, scheme.sampleRate(), extractor::accept);
            return extractor.finish();
        }
    }

    /** Names each pair once, though both of its tracks may be new. */
    private static void warnOfDuplicates(List<Imported> imported, Scheme scheme, Index index, ImportLog log) {
        List<CatalogEntry> fresh = imported.stream()
                .filter(track -> track.change() == Change.ADDED || track.change() == Change.REPLACED)
                .map(Imported::entry)
                .toList();
        Set<String> pairs = new TreeSet<>();
        Parallel.map(
                fresh,
                entry -> {
                    String id = entry.track().id();
                    Reference track = index.reference(entry.recording());
                    List<String> others = track == null ? List.of() : scheme.duplicatesOf(track, index);
                    return others.stream()
                            .map(other -> id.compareTo(other) < 0 ? id + " and " + other : other + " and " + id)
                            .collect(toSet());
                },
                pairs::addAll);
        pairs.forEach(pair -> log.warn(
                pair + " are duplicates: the same recording. A play will name one, and the other as an alternative"));
    }
}
