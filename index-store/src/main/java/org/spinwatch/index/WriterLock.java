package org.spinwatch.index;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Makes one store the only writer of an index folder, among all processes. */
final class WriterLock implements Closeable {
    static final String FILE_NAME = "writer.lock";

    /** A process loses its lock by closing any handle on the file, so a second attempt must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel file;

    WriterLock(Path folder) throws IOException {
        path = folder.toRealPath().resolve(FILE_NAME);
        if (!HELD.add(path)) {
            throw new IndexBusyException(folder);
        }
        try {
            file = FileChannel.open(path, CREATE, WRITE);
            if (file.tryLock() == null) {
                file.close();
                throw new IndexBusyException(folder);
            }
        } catch (IOException | RuntimeException e) {
            HELD.remove(path);
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            file.close();
        } finally {
            HELD.remove(path);
        }
    }
}
