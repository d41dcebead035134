package org.spinwatch.cli.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.catalog.FileImport;
import org.spinwatch.catalog.ImportLog;
import org.spinwatch.catalog.ImportOptions;
import org.spinwatch.cli.console.ProgressDisplay;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Scheme;

/** An import of files and folders from the command line, with progress and diagnostics on stderr. */
public final class CatalogImport {
    private final ImportLog log = new ImportLog(line -> say("warning: " + line), line -> say("not added: " + line));
    private final FileImport files;
    private volatile Consumer<String> stderr = System.err::println;
    private @Nullable ProgressDisplay progress;

    /**
     * Finds the files, before any broker is needed.
     *
     * @throws UserException if there is nothing to add, or the manifest cannot be read
     */
    public CatalogImport(List<Path> paths, @Nullable Path manifest) {
        this(paths, manifest, ImportOptions.USUAL);
    }

    CatalogImport(List<Path> paths, @Nullable Path manifest, ImportOptions options) {
        files = new FileImport(paths, manifest, options, log);
    }

    /**
     * Adds the files, and returns a line that counts what was done.
     *
     * @param scheme null for the catalogue's own
     */
    public String run(Cluster cluster, Path data, @Nullable Scheme scheme) {
        try {
            FileImport.Counts counts = files.run(cluster, data, scheme, this::startProgress);
            return "%d added, %d replaced, %d updated, %d unchanged, %d failed"
                    .formatted(counts.added(), counts.replaced(), counts.updated(), counts.unchanged(), log.failed());
        } finally {
            if (progress != null) {
                progress.close();
            }
        }
    }

    /** Whether any file or row was not added. */
    public boolean partlyFailed() {
        return log.failed() > 0;
    }

    private LongConsumer startProgress(long steps) {
        ProgressDisplay started = ProgressDisplay.start("Adding tracks", steps);
        progress = started;
        stderr = started::note;
        return started::advance;
    }

    private void say(String line) {
        stderr.accept(TextTable.printable(line));
    }
}
