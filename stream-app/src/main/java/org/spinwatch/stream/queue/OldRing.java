package org.spinwatch.stream.queue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.spinwatch.core.runtime.FormatException;

/**
 * A station's recent audio as the first release kept it, in the state store. It is read, and never written.
 *
 * <p>The key is {@code audio/SLOT/STATION}, with slots numbered from 0. The value, little-endian, is a version byte,
 * the position of the first sample (8 bytes) and the samples.
 */
final class OldRing {
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 1 + Long.BYTES;

    private final KeyValueStore<String, byte[]> store;
    private final String station;

    /** Where its audio ends, once it has been read and until it is deleted. */
    private long end = Long.MAX_VALUE;

    OldRing(KeyValueStore<String, byte[]> store, String station) {
        this.store = store;
        this.station = station;
    }

    /** Fills in what it has of the samples from a position on. */
    void read(long from, short[] samples) {
        String what = "the recent audio of station " + station;
        byte[] value;
        for (int slot = 0; (value = store.get(key(slot))) != null; slot++) {
            if (value.length < HEADER_BYTES) {
                throw FormatException.corrupt(what, "it has only " + value.length + " bytes");
            }
            ByteBuffer in = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
            FormatException.checkVersion(what, Byte.toUnsignedInt(in.get()), 1, VERSION);
            long start = in.getLong();
            ShortBuffer piece = in.asShortBuffer();
            end = Math.max(slot == 0 ? 0 : end, start + piece.limit());
            AudioTrail.copy(piece, start, samples, from);
        }
    }

    void deleteIfBefore(long position) {
        if (end <= position) {
            delete();
        }
    }

    void delete() {
        for (int slot = 0; store.get(key(slot)) != null; slot++) {
            store.delete(key(slot));
        }
        end = Long.MAX_VALUE;
    }

    private String key(int slot) {
        return "audio/" + slot + "/" + station;
    }
}
