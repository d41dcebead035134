package org.spinwatch.discovery.live;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Memory outside the heap, in a file that the system can page out. It is made anew each time, from Kafka. */
final class MemoryFile implements AutoCloseable {
    private final Path path;
    private final FileChannel file;
    private long size;

    MemoryFile(Path path) {
        this.path = path;
        try {
            Files.createDirectories(path.resolveSibling(""));
            // Never truncated: an earlier one may still be mapped.
            Files.deleteIfExists(path);
            file = FileChannel.open(path, CREATE_NEW, READ, WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long size() {
        return size;
    }

    ByteBuffer allocate(int bytes) {
        try {
            // Written out, because a full disk under a sparse mapping would end the process.
            ByteBuffer zeros = ByteBuffer.allocate(bytes);
            while (zeros.hasRemaining()) {
                file.write(zeros, size + zeros.position());
            }
            size += bytes;
            return file.map(FileChannel.MapMode.READ_WRITE, size - bytes, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
