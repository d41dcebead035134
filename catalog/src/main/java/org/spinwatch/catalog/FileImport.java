package org.spinwatch.catalog;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.spinwatch.catalog.Importer.Change;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Scheme;

/** An import of files and folders on this machine. */
public final class FileImport {
    /** What became of the tracks. */
    public record Counts(long added, long replaced, long updated, long unchanged) {}

    private final ImportOptions options;
    private final ImportLog log;
    private final @Nullable Manifest manifest;
    private final @Nullable Path manifestFolder;
    private final boolean hasPaths;
    private final List<ImportFile> files;

    /**
     * Finds the files, before any broker is needed.
     *
     * @throws UserException if there is nothing to add, or the manifest cannot be read
     */
    public FileImport(List<Path> paths, @Nullable Path manifest, ImportOptions options, ImportLog log) {
        this.options = options;
        this.log = log;
        this.manifest = manifest == null ? null : Manifest.read(ImportFile.at(manifest, manifest), options, log);
        manifestFolder = manifest == null ? null : manifest.toAbsolutePath().resolveSibling("");
        hasPaths = !paths.isEmpty();
        files = Albums.find(paths, options, log);
        if (manifest == null && files.isEmpty()) {
            throw new UserException("found no audio to add in "
                    + String.join(", ", paths.stream().map(Path::toString).toList()));
        }
    }

    /**
     * Adds the files.
     *
     * @param scheme null for the catalogue's own
     * @param progress is given the number of steps, and returns what takes them as they are done
     */
    public Counts run(Cluster cluster, Path data, @Nullable Scheme scheme, LongFunction<LongConsumer> progress) {
        try (ImportFolders scratch = new ImportFolders(data)) {
            ImportPlan plan = new ImportPlan(new Catalog(cluster)::list, scratch, options, log);
            addTo(plan);
            Map<Change, Long> counts = Importer.run(cluster, data, plan, scheme, progress).stream()
                    .collect(groupingBy(Importer.Imported::change, counting()));
            return new Counts(
                    counts.getOrDefault(Change.ADDED, 0L),
                    counts.getOrDefault(Change.REPLACED, 0L),
                    counts.getOrDefault(Change.UPDATED, 0L),
                    counts.getOrDefault(Change.UNCHANGED, 0L));
        }
    }

    void addTo(ImportPlan plan) {
        files.forEach(file -> plan.take(file, manifest == null));
        if (manifest != null && manifestFolder != null) {
            Path folder = manifestFolder;
            plan.describe(manifest, new FileFinder(folder, () -> hasPaths ? plan.found() : allBelow(folder)));
        }
    }

    private static List<ImportFile> allBelow(Path folder) {
        return AudioFiles.importsOf(AudioFiles.find(List.of(folder), ImportLog.QUIET));
    }
}
