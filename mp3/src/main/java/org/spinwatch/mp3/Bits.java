package org.spinwatch.mp3;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads an array bit by bit, highest first. The array must reach eight bytes beyond the last bit read. */
final class Bits {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final byte[] bytes;
    private int position;

    Bits(byte[] bytes) {
        this.bytes = bytes;
    }

    int position() {
        return position;
    }

    void seek(int bit) {
        position = bit;
    }

    /** At least 57 bits from {@code bit} on, at the top of a long. */
    long peek(int bit) {
        return (long) LONGS.get(bytes, bit >>> 3) << (bit & 7);
    }

    int read(int count) {
        int value = count == 0 ? 0 : (int) (peek(position) >>> (Long.SIZE - count));
        position += count;
        return value;
    }

    boolean flag() {
        return read(1) == 1;
    }
}
