package org.spinwatch.catalog.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** A stretch of a file. Whatever sizes a damaged tag gives, nothing outside it is read. */
record FileRegion(FileChannel file, long start, long size) {
    /** The most that is read at once, which leaves room for cover art in front of the text. */
    private static final int MAX_BYTES = 16 << 20;

    /** As much of this part as there is. */
    FileRegion part(long offset, long length) {
        long from = offset < 0 ? size : Math.min(offset, size);
        return new FileRegion(file, start + from, Math.max(0, Math.min(length, size - from)));
    }

    FileRegion from(long offset) {
        return part(offset, size);
    }

    byte[] bytes() throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(size, MAX_BYTES));
        int read = 0;
        while (read >= 0 && buffer.hasRemaining()) {
            read = file.read(buffer, start + buffer.position());
        }
        return buffer.array();
    }

    String ascii(long offset, int length) throws IOException {
        return new String(part(offset, length).bytes(), ISO_8859_1);
    }

    /** Four bytes without a sign. */
    long number(long offset, ByteOrder order) throws IOException {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(Arrays.copyOf(part(offset, 4).bytes(), 4))
                        .order(order)
                        .getInt());
    }

    /** A field of text that ends at its first zero, if not at its length. */
    byte[] field(long offset, long length) throws IOException {
        byte[] bytes = part(offset, length).bytes();
        int end = 0;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        return Arrays.copyOf(bytes, end);
    }
}
