package org.spinwatch.stream;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.kafka.streams.state.KeyValueStore;
import org.spinwatch.events.FormatException;

/**
 * A station's recent audio in the state store. Each chunk is written once, into the slot of one that is no longer
 * needed, so the keys are few, nothing is deleted, and compaction bounds the changelog.
 *
 * <p>The key is {@code audio/SLOT/STATION}, with slots numbered from 0. The value, little-endian, is a version byte,
 * the position of the first sample (8 bytes) and the samples.
 */
final class AudioRing implements RecentAudio {
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 1 + Long.BYTES;

    private record Slot(int number, long end) {}

    private record Piece(long start, ShortBuffer samples) {
        long end() {
            return start + samples.limit();
        }
    }

    private final KeyValueStore<String, byte[]> store;
    private final String station;
    private final Queue<Slot> slots = new PriorityQueue<>(Comparator.comparingLong(Slot::end));

    AudioRing(KeyValueStore<String, byte[]> store, String station) {
        this.store = store;
        this.station = station;
    }

    @Override
    public void add(long position, short[] samples, int offset, long keepFrom) {
        int length = samples.length - offset;
        Slot oldest = slots.peek();
        int number = oldest != null && oldest.end() <= keepFrom ? slots.remove().number() : slots.size();
        ByteBuffer value = ByteBuffer.allocate(HEADER_BYTES + 2 * length).order(ByteOrder.LITTLE_ENDIAN);
        value.put((byte) VERSION).putLong(position).asShortBuffer().put(samples, offset, length);
        store.put(key(number), value.array());
        slots.add(new Slot(number, position + length));
    }

    /** Also learns which slots are in use, so it comes before the first {@link #add} to a restored ring. */
    @Override
    public short[] read(long from, long to) {
        short[] samples = new short[(int) (to - from)];
        slots.clear();
        for (byte[] value; (value = store.get(key(slots.size()))) != null; ) {
            Piece piece = decode(value);
            long first = Math.max(from, piece.start());
            long last = Math.min(to, piece.end());
            if (first < last) {
                piece.samples().get((int) (first - piece.start()), samples, (int) (first - from), (int) (last - first));
            }
            slots.add(new Slot(slots.size(), piece.end()));
        }
        return samples;
    }

    @Override
    public void clear() {
        for (int number = 0; store.get(key(number)) != null; number++) {
            store.delete(key(number));
        }
        slots.clear();
    }

    private String key(int slot) {
        return "audio/" + slot + "/" + station;
    }

    private Piece decode(byte[] value) {
        String what = "the recent audio of station " + station;
        if (value.length < HEADER_BYTES) {
            throw FormatException.corrupt(what, "it has only " + value.length + " bytes");
        }
        ByteBuffer in = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
        FormatException.checkVersion(what, Byte.toUnsignedInt(in.get()), 1, VERSION);
        return new Piece(in.getLong(), in.asShortBuffer());
    }
}
