package org.spinwatch.discovery.files;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.discovery.files.Survey.Recording;

/** Says whose air files are, and from when. */
public final class Recordings {
    private static final Pattern TIME = Pattern.compile("(20\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d)");

    private Recordings() {}

    /** One station's, each beginning where the one before it ends. */
    public static List<Recording> inOrder(List<Path> files) {
        return files.stream().map(file -> new Recording(file, "", null)).toList();
    }

    /** Files whose paths differ only in a time are one station's. A file that is named twice counts once. */
    public static List<Recording> byName(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        return files.stream()
                .filter(file -> seen.add(file.toAbsolutePath().normalize()))
                .map(Recordings::named)
                .toList();
    }

    private static Recording named(Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        Matcher time = TIME.matcher(path);
        try {
            if (time.find()) {
                Instant start = LocalDateTime.parse(time.group(1) + "-" + time.group(2) + "-" + time.group(3) + "T"
                                + time.group(4) + ":" + time.group(5))
                        .toInstant(ZoneOffset.UTC);
                return new Recording(file, time.replaceFirst(""), start);
            }
        } catch (DateTimeException e) {
            return new Recording(file, path, null);
        }
        return new Recording(file, path, null);
    }
}
