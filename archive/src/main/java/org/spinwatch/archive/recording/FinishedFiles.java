package org.spinwatch.archive.recording;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.spinwatch.catalog.AudioFiles;

/**
 * Finds the recordings among files and folders, less those that are still being written: by their names, because they
 * grow, or because a process has them open for writing. Missing one does no harm, as its rest is added the next time.
 */
public final class FinishedFiles {
    private static final Pattern UNFINISHED =
            Pattern.compile("(?i).*\\.(tmp|temp|part|partial|crdownload|filepart)(\\.\\w{2,4})?");

    /** A file that was written to this lately is watched for as long. */
    private static final Duration WATCH = Duration.ofSeconds(3);

    /** An encoder's buffer may take this long to fill. */
    private static final Duration BUFFERED = Duration.ofHours(1);

    private FinishedFiles() {}

    /** Tells {@code notes} what it passes over, and {@code failures} what it cannot read. */
    public static List<Recording> find(List<Path> paths, Consumer<String> notes, Consumer<String> failures)
            throws InterruptedException {
        List<Recording> found = look(AudioFiles.list(paths, notes, failures), failures);
        Instant now = Instant.now();
        if (found.stream().anyMatch(recording -> isWithin(WATCH, recording, now))) {
            Thread.sleep(WATCH.toMillis());
        }
        Set<Path> open =
                found.stream().anyMatch(recording -> isWithin(BUFFERED, recording, now)) ? openForWriting() : Set.of();
        List<Recording> finished = new ArrayList<>();
        for (Recording recording : found) {
            if (UNFINISHED.matcher(recording.name()).matches()
                    || open.contains(recording.file())
                    || !look(List.of(recording.file()), failure -> {}).contains(recording)) {
                notes.accept(recording.name() + ": passed over, as it is still being written");
            } else {
                finished.add(recording);
            }
        }
        return finished;
    }

    private static boolean isWithin(Duration time, Recording recording, Instant now) {
        return recording.modified().isAfter(now.minus(time));
    }

    private static List<Recording> look(List<Path> files, Consumer<String> failures) {
        List<Recording> found = new ArrayList<>();
        for (Path file : files) {
            try {
                found.add(Recording.of(file));
            } catch (NoSuchFileException e) {
                // Loggers delete their oldest files, and rename their newest.
                if (Files.isSymbolicLink(file)) {
                    failures.accept(file + ": it is a link to nothing");
                }
            } catch (IOException e) {
                failures.accept(file + ": it cannot be read");
            }
        }
        return found;
    }

    /** As far as Linux shows it to this user; nothing on other systems. */
    private static Set<Path> openForWriting() {
        Set<Path> open = new HashSet<>();
        for (Path process : entries(Path.of("/proc"), "[0-9]*")) {
            for (Path descriptor : entries(process.resolve("fd"), "*")) {
                writtenThrough(descriptor).ifPresent(open::add);
            }
        }
        return open;
    }

    private static Optional<Path> writtenThrough(Path descriptor) {
        try {
            return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE)
                    ? Optional.of(Files.readSymbolicLink(descriptor))
                    : Optional.empty();
        } catch (IOException closed) {
            return Optional.empty();
        }
    }

    private static List<Path> entries(Path folder, String glob) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listed = Files.newDirectoryStream(folder, glob)) {
            listed.forEach(entries::add);
            return entries;
        } catch (IOException | DirectoryIteratorException hidden) {
            return entries;
        }
    }
}
