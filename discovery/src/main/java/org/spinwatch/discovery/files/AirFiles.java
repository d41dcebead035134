package org.spinwatch.discovery.files;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spinwatch.archive.recording.LoggerName;
import org.spinwatch.discovery.files.Survey.Recording;

/** Says whose air files are, and from when. */
public final class AirFiles {
    private AirFiles() {}

    /** One station's, each beginning where the one before it ends. */
    public static List<Recording> inOrder(List<Path> files) {
        return files.stream().map(file -> new Recording(file, "", null)).toList();
    }

    /** Files whose paths differ only in a time are one station's. A file that is named twice counts once. */
    public static List<Recording> byName(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        return files.stream()
                .filter(file -> seen.add(file.toAbsolutePath().normalize()))
                .map(AirFiles::named)
                .toList();
    }

    private static Recording named(Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        return LoggerName.of(path)
                .map(name -> new Recording(
                        file, name.series(), name.time().toInstant(requireNonNullElse(name.offset(), ZoneOffset.UTC))))
                .orElseGet(() -> new Recording(file, path, null));
    }
}
