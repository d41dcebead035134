package org.spinwatch.cli.catalog;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.cli.FileProgress;
import org.spinwatch.cli.Progress;
import org.spinwatch.cli.Table;
import org.spinwatch.cli.catalog.Importer.Change;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.UserException;
import org.spinwatch.fingerprint.Scheme;

/** An import of files and folders from the command line, with progress and diagnostics on stderr. */
public final class CatalogImport {
    private final ImportLog log = new ImportLog(line -> say("warning: " + line), line -> say("not added: " + line));
    private final List<ImportFile> files;
    private volatile Consumer<String> stderr = System.err::println;

    /**
     * Finds the files, before any broker is needed.
     *
     * @throws UserException if there is nothing to add, or the manifest cannot be read
     */
    public CatalogImport(List<Path> paths, @Nullable Path manifest) {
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

    /**
     * Adds the files, and returns a line that counts what was done.
     *
     * @param scheme null for the catalogue's own
     */
    public String run(Cluster cluster, Path data, @Nullable Scheme scheme) {
        Map<Change, Long> counts;
        try (Progress progress = Progress.start("Adding tracks", files.size() * FileProgress.STEPS)) {
            stderr = progress::note;
            counts = Importer.run(cluster, data, files, scheme, log, progress::advance).stream()
                    .collect(groupingBy(Importer.Imported::change, counting()));
        }
        return "%d added, %d replaced, %d updated, %d unchanged, %d failed"
                .formatted(
                        counts.getOrDefault(Change.ADDED, 0L),
                        counts.getOrDefault(Change.REPLACED, 0L),
                        counts.getOrDefault(Change.UPDATED, 0L),
                        counts.getOrDefault(Change.UNCHANGED, 0L),
                        log.failed());
    }

    /** Whether any file or row was not added. */
    public boolean partlyFailed() {
        return log.failed() > 0;
    }

    private void say(String line) {
        stderr.accept(Table.printable(line));
    }
}
