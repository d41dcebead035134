package org.spinwatch.catalog;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Track;
import org.spinwatch.events.UserException;

/** Adds uploaded files to the catalogue, one at a time. */
public final class Uploads {
    private Uploads() {}

    /** The track as the catalogue now has it, and what the user should know, such as of a duplicate. */
    public record Added(Track track, List<String> warnings) {}

    /**
     * Adds one file. It replaces a track only if {@code metadata} gives that track's id.
     *
     * @param data the data folder, whose index is brought up to date
     * @param name what the user called the file
     * @param metadata takes precedence over the file's tags; with a blank id, the id comes from {@code name}
     * @throws UserException with the name and the cause, if the file is refused
     */
    public static synchronized Added add(Cluster cluster, Path data, Path file, String name, @Nullable Track metadata) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        List<String> failures = new CopyOnWriteArrayList<>();
        Track given = metadata == null
                ? ImportFile.UNDESCRIBED
                : Metadata.merge(metadata.id().strip(), 0, metadata);
        String bareName = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        List<Importer.Imported> imported = Importer.run(
                cluster,
                data,
                List.of(ImportFile.upload(file, bareName, given)),
                null,
                new ImportLog(warnings::add, failures::add),
                steps -> {});
        if (imported.isEmpty()) {
            throw new UserException(String.join("; ", failures));
        }
        return new Added(imported.get(0).entry().track(), List.copyOf(warnings));
    }
}
