package org.spinwatch.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;

/** Adds uploaded files to the catalogue, one at a time. No name in one ever leads to a file of this machine. */
public final class Uploads {
    private static final int MAX_FAILURES_SHOWN = 10;

    private Uploads() {}

    /** The tracks as the catalogue now has them, and what the user should know, such as of a duplicate. */
    public record Added(List<Track> tracks, List<String> warnings) {
        /** The first track. */
        public Track track() {
            return tracks.get(0);
        }
    }

    /** Adds one file, and guesses the code page of its text. */
    public static Added add(Cluster cluster, Path data, Path file, String name, @Nullable Track metadata) {
        return add(cluster, data, file, name, metadata, null);
    }

    /**
     * Adds a file of audio or a zip, or applies a manifest. It replaces a track only if it is given that track's id.
     *
     * @param data the data folder, whose index is brought up to date
     * @param name what the user called the file
     * @param metadata takes precedence over the file's tags; with a blank id, the id comes from {@code name}
     * @param encoding the name of the code page of text that is not Unicode; null to guess
     * @throws UserException with the name and the cause, if it gives no track at all
     */
    public static synchronized Added add(
            Cluster cluster, Path data, Path file, String name, @Nullable Track metadata, @Nullable String encoding) {
        ImportOptions options = new ImportOptions(ImportOptions.encodingNamed(encoding), false);
        List<String> warnings = new CopyOnWriteArrayList<>();
        List<String> failures = new CopyOnWriteArrayList<>();
        ImportLog log = new ImportLog(warnings::add, failures::add);
        Track given = metadata == null
                ? ImportFile.UNDESCRIBED
                : metadata.with(metadata.id().strip(), 0);
        ImportFile upload =
                ImportFile.upload(file, name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1));
        List<Importer.Imported> imported;
        try (ImportFolders scratch = new ImportFolders(data)) {
            ImportPlan plan = new ImportPlan(new Catalog(cluster)::list, scratch, options, log);
            if (AudioFiles.isCueSheet(upload.name())) {
                throw new UserException(upload.name() + ": upload a cue sheet in a zip, together with its audio");
            } else if (AudioFiles.isTable(upload.name())
                    || AudioFiles.extension(upload.name()).equals("txt")) {
                plan.describe(Manifest.read(upload, options, log), new FileFinder(null, List::of));
            } else {
                plan.take(upload, true);
            }
            plan.describeAll(given, upload.name());
            imported = Importer.run(cluster, data, plan, null, total -> steps -> {});
        }
        if (imported.isEmpty()) {
            throw new UserException(
                    String.join("; ", failures.subList(0, Math.min(failures.size(), MAX_FAILURES_SHOWN))));
        }
        return new Added(
                imported.stream().map(track -> track.entry().track()).toList(),
                Stream.concat(failures.stream().map(failure -> "Not added: " + failure), warnings.stream())
                        .toList());
    }
}
