package org.spinwatch.archive.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;

/**
 * A file of a station's audio, as it was when it was found.
 *
 * @param name what its owner calls it: its path or, if it was uploaded, the path that it had
 * @param modified when it was last written to
 */
public record Recording(Path file, String name, long bytes, Instant modified) {
    /** A copy of a file that has another name. */
    public static Recording uploaded(Path file, String name) {
        return new Recording(
                file,
                name,
                file.toFile().length(),
                Instant.ofEpochMilli(file.toFile().lastModified()));
    }

    public static Recording of(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return new Recording(
                file,
                file.toString(),
                attributes.size(),
                attributes.lastModifiedTime().toInstant());
    }
}
