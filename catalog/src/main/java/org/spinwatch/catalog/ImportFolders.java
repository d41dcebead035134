package org.spinwatch.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.UserException;

/** An import's temporary folders. They are in the data folder, as the system's may be small or held in memory. */
final class ImportFolders implements AutoCloseable {
    private final Path root;
    private final List<Path> folders = new ArrayList<>();

    ImportFolders(Path data) {
        root = data.resolve("unpacked");
    }

    /** Makes an empty folder, and clears away those of imports that were killed. */
    Path newFolder() {
        try (Stream<Path> all = Files.list(Files.createDirectories(root))) {
            all.filter(ImportFolders::isAbandoned).forEach(ImportFolders::delete);
            Path folder =
                    Files.createTempDirectory(root, ProcessHandle.current().pid() + "-");
            folders.add(folder);
            return folder;
        } catch (IOException e) {
            throw new UserException("cannot make a folder in " + root + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        folders.forEach(ImportFolders::delete);
    }

    private static boolean isAbandoned(Path folder) {
        String name = String.valueOf(folder.getFileName());
        return name.matches("\\d{1,18}-.*")
                && ProcessHandle.of(Long.parseLong(name.substring(0, name.indexOf('-'))))
                        .isEmpty();
    }

    private static void delete(Path folder) {
        try {
            PathUtils.deleteDirectory(folder);
        } catch (IOException e) {
            LoggerFactory.getLogger(ImportFolders.class).warn("Could not delete {}: {}", folder, e.toString());
        }
    }
}
