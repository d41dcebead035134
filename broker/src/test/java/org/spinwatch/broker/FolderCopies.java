package org.spinwatch.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Copies of folders that are in use, from which tests put together what a power cut leaves. */
public final class FolderCopies {
    private FolderCopies() {}

    /** Copies a file or folder over whatever is at {@code to}. Locks are left out, and Kafka's sparse indexes. */
    public static Path copy(Path from, Path to) throws IOException {
        delete(to);
        Files.createDirectories(to.getParent());
        try {
            if (Files.isDirectory(from)) {
                Files.createDirectory(to);
                try (Stream<Path> files = Files.list(from)) {
                    for (Path file : files.toList()) {
                        copy(file, to.resolve(file.getFileName()));
                    }
                }
            } else if (!from.getFileName().toString().matches("(?i).*(lock|\\.index|\\.timeindex)")) {
                Files.copy(from, to);
            }
        } catch (NoSuchFileException gone) {
            // As it would be from the disk.
        }
        return to;
    }

    public static void delete(Path path) throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> files = Files.walk(path)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
