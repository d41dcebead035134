package org.spinwatch.index;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * A file of any size, mapped for reading little-endian numbers. One mapping holds 2 GB at most, so it is seen through
 * windows, which overlap so that whatever is read at once lies whole in one.
 */
final class MappedFile {
    static final int MOST_COPIED = 2560;

    private static final int WINDOW_BITS = 30;
    private static final int WINDOW_BYTES = 1 << WINDOW_BITS;

    private final ByteBuffer[] windows;
    private final long size;

    MappedFile(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            size = file.size();
            windows = new ByteBuffer[(int) (size >>> WINDOW_BITS) + 1];
            for (int i = 0; i < windows.length; i++) {
                long start = (long) i << WINDOW_BITS;
                long length = Math.min(size - start, WINDOW_BYTES + MOST_COPIED);
                windows[i] =
                        file.map(FileChannel.MapMode.READ_ONLY, start, length).order(ByteOrder.LITTLE_ENDIAN);
            }
        }
    }

    long size() {
        return size;
    }

    int getInt(long at) {
        return windows[(int) (at >>> WINDOW_BITS)].getInt((int) at & (WINDOW_BYTES - 1));
    }

    long getLong(long at) {
        return windows[(int) (at >>> WINDOW_BITS)].getLong((int) at & (WINDOW_BYTES - 1));
    }

    /** Replaces each of the first places with the long that lies there. */
    void gather(long[] places, int count) {
        for (int i = 0; i < count; i++) {
            places[i] = getLong(places[i]);
        }
    }

    /** Copies up to {@link #MOST_COPIED} bytes. */
    void copy(long at, byte[] into, int length) {
        windows[(int) (at >>> WINDOW_BITS)].get((int) at & (WINDOW_BYTES - 1), into, 0, length);
    }

    /** The CRC-32C of the bytes before {@code end}. */
    int checksum(long end) {
        CRC32C checksum = new CRC32C();
        for (long at = 0; at < end; at += WINDOW_BYTES) {
            checksum.update(windows[(int) (at >>> WINDOW_BITS)].slice(0, (int) Math.min(end - at, WINDOW_BYTES)));
        }
        return (int) checksum.getValue();
    }

    /**
     * Gives up the mapping, so that deleting the file frees its disk space now and not at some later garbage
     * collection. Nothing may read it afterwards.
     */
    void unmap() {
        // From Java 24 on the call below prints a warning.
        if (Runtime.version().feature() >= 24) {
            return;
        }
        try {
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            for (ByteBuffer window : windows) {
                unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), window);
            }
        } catch (ReflectiveOperationException e) {
            // Left to the garbage collector.
        }
    }
}
