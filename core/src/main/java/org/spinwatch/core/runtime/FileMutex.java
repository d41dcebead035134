package org.spinwatch.core.runtime;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Lets one thread of one process at a time do something. A process that dies lets go. */
public final class FileMutex implements AutoCloseable {
    private static final long RETRY_MILLIS = 50;

    /** The system's locks belong to a whole process, which loses them when it closes any channel to the file. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FileMutex(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Waits for its turn, and runs {@code waiting} once if it has to. */
    public static FileMutex acquire(Path folder, String name, Runnable waiting) {
        Path file = folder.resolve(name).toAbsolutePath().normalize();
        try {
            Files.createDirectories(folder);
            for (int tries = 0; ; tries++) {
                if (HELD.add(file)) {
                    FileChannel channel = null;
                    boolean locked = false;
                    try {
                        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                        locked = channel.tryLock() != null;
                        if (locked) {
                            return new FileMutex(file, channel);
                        }
                    } finally {
                        if (!locked) {
                            if (channel != null) {
                                channel.close();
                            }
                            HELD.remove(file);
                        }
                    }
                }
                if (tries == 0) {
                    waiting.run();
                }
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (IOException e) {
            throw new UserException("cannot lock " + file + ": " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UserException("interrupted while waiting for " + file, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UserException("cannot unlock " + file + ": " + e, e);
        } finally {
            HELD.remove(file);
        }
    }
}
