package org.spinwatch.evaluate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A temporary folder of files, which goes when it is closed or the process is stopped. */
final class ScratchFolder implements AutoCloseable {
    final Path folder = Files.createTempDirectory("spinwatch-evaluate");

    ScratchFolder() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    @Override
    public synchronized void close() {
        if (Files.exists(folder) && !FileUtils.deleteQuietly(folder.toFile())) {
            System.err.println("warning: could not remove " + folder);
        }
    }
}
