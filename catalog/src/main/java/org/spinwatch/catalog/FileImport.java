package org.spinwatch.catalog;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.catalog.Importer.Change;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.UserException;
import org.spinwatch.fingerprint.Scheme;

/** An import of files and folders on this machine. */
public final class FileImport {
    /** What became of the tracks. */
    public record Counts(long added, long replaced, long updated, long unchanged) {}

    private final ImportLog log;
    private final List<ImportFile> files;

    /**
     * Finds the files, before any broker is needed.
     *
     * @throws UserException if there is nothing to add, or the manifest cannot be read
     */
    public FileImport(List<Path> paths, @Nullable Path manifest, ImportLog log) {
        this.log = log;
        files = manifest != null
                ? Manifest.read(manifest, paths, log)
                : AudioFiles.find(paths, log).keySet().stream()
                        .map(file -> ImportFile.at(file, ImportFile.UNDESCRIBED))
                        .toList();
        if (files.isEmpty()) {
            List<String> places = (manifest == null ? paths : List.of(manifest))
                    .stream().map(Path::toString).toList();
            throw new UserException("found no audio to add in " + String.join(", ", places));
        }
    }

    /** The steps by which {@link #run} will advance. */
    public long steps() {
        return files.size() * FileProgress.STEPS;
    }

    /**
     * Adds the files.
     *
     * @param scheme null for the catalogue's own
     */
    public Counts run(Cluster cluster, Path data, @Nullable Scheme scheme, LongConsumer advance) {
        Map<Change, Long> counts = Importer.run(cluster, data, files, scheme, log, advance).stream()
                .collect(groupingBy(Importer.Imported::change, counting()));
        return new Counts(
                counts.getOrDefault(Change.ADDED, 0L),
                counts.getOrDefault(Change.REPLACED, 0L),
                counts.getOrDefault(Change.UPDATED, 0L),
                counts.getOrDefault(Change.UNCHANGED, 0L));
    }
}
