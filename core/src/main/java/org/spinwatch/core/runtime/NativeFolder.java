package org.spinwatch.core.runtime;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A temporary folder into which a native library is unpacked, and which goes as soon as that is loaded. Left to
 * themselves, libraries delete their copies when Java exits, so every kill would leave one more behind.
 */
public final class NativeFolder implements AutoCloseable {
    private static final String PREFIX = "spinwatch-native-";

    /** No library takes this long to load, so an older folder is one that a kill left. */
    private static final long ABANDONED_MILLIS = 60_000;

    private final Path path;

    private NativeFolder(Path path) {
        this.path = path;
    }

    /** Makes one in {@code parent}, and clears away those that were abandoned there. */
    public static NativeFolder in(String parent) {
        long abandoned = System.currentTimeMillis() - ABANDONED_MILLIS;
        for (File old : list(new File(parent))) {
            if (old.getName().startsWith(PREFIX) && old.lastModified() < abandoned) {
                new NativeFolder(old.toPath()).close();
            }
        }
        try {
            return new NativeFolder(Files.createTempDirectory(Path.of(parent), PREFIX));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path path() {
        return path;
    }

    /** What cannot be deleted, as a library in use on Windows, is left to a later process. */
    @Override
    public void close() {
        if (!Files.isSymbolicLink(path)) {
            for (File file : list(path.toFile())) {
                file.delete();
            }
            path.toFile().delete();
        }
    }

    private static File[] list(File folder) {
        return Objects.requireNonNullElse(folder.listFiles(), new File[0]);
    }
}
