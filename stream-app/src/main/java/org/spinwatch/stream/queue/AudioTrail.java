package org.spinwatch.stream.queue;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.stream.monitor.RecentAudio;

/**
 * Where a station's recent audio lies in the audio topic, so that it is written to Kafka only once.
 *
 * <p>The key in the state store is {@code trail/STATION}. The value is a version byte and three numbers for each chunk:
 * its offset less the last one's, the position of the samples that were taken less the end of the last ones, and how
 * many were taken from its end. A number has seven bits to a byte, lowest first, and the eighth says that more follow.
 */
public final class AudioTrail implements RecentAudio {
    private static final Logger LOG = LoggerFactory.getLogger(AudioTrail.class);
    private static final int VERSION = 1;
    private static final String TRAIL = "trail/";
    private static final String AFTER_TRAILS = "trail0";

    private record Piece(long offset, long position, int length) {
        long end() {
            return position + length;
        }
    }

    private final KeyValueStore<String, byte[]> store;
    private final String station;
    private final Map<Long, ChunkSource.Entry> reread;
    private final OldRing ring;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private long offset;

    /** {@code reread} has the records at the store's {@link #offsets}, and the trail takes its own out. */
    public AudioTrail(KeyValueStore<String, byte[]> store, String station, Map<Long, ChunkSource.Entry> reread) {
        this.store = store;
        this.station = station;
        this.reread = reread;
        ring = new OldRing(store, station);
    }

    /** The offsets on the trails of all of a store's stations, which are best read in one pass. */
    public static NavigableSet<Long> offsets(KeyValueStore<String, byte[]> store) {
        NavigableSet<Long> offsets = new TreeSet<>();
        try (KeyValueIterator<String, byte[]> trails = store.range(TRAIL, AFTER_TRAILS)) {
            trails.forEachRemaining(trail -> {
                try {
                    decode(trail.key, trail.value).forEach(piece -> offsets.add(piece.offset()));
                } catch (FormatException e) {
                    LOG.debug("It is dealt with when its station is restored", e);
                }
            });
        }
        return offsets;
    }

    /** Notes the offset of the chunk that is added next. */
    public void moveTo(long next) {
        offset = next;
    }

    @Override
    public void add(long position, int length, long keepFrom) {
        pieces.add(new Piece(offset, position, length));
        while (!pieces.isEmpty() && pieces.element().end() <= keepFrom) {
            pieces.remove();
        }
        ring.deleteIfBefore(keepFrom);
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        out.write(VERSION);
        Piece last = new Piece(0, 0, 0);
        for (Piece piece : pieces) {
            write(out, piece.offset() - last.offset());
            write(out, piece.position() - last.end());
            write(out, piece.length());
            last = piece;
        }
        store.put(TRAIL + station, out.toByteArray());
    }

    /** Also takes up the stored trail, so it comes before the first {@link #add} to a restored one. */
    @Override
    public short[] read(long from, long to) {
        short[] samples = new short[(int) (to - from)];
        ring.read(from, samples);
        byte[] stored = store.get(TRAIL + station);
        if (stored != null) {
            pieces.addAll(decode(TRAIL + station, stored));
        }
        int lost = 0;
        for (Piece piece : pieces) {
            short[] chunk = samplesAt(piece.offset());
            if (chunk.length >= piece.length()) {
                ShortBuffer taken = ShortBuffer.wrap(chunk, chunk.length - piece.length(), piece.length());
                copy(taken.slice(), piece.position(), samples, from);
            } else {
                lost++;
            }
        }
        if (lost > 0) {
            LOG.warn("Station {} carries on without {} of its last chunks, which Kafka no longer has", station, lost);
        }
        return samples;
    }

    @Override
    public void clear() {
        pieces.clear();
        store.delete(TRAIL + station);
        ring.delete();
    }

    /** Copies what a piece that begins at {@code start} has of the samples that begin at {@code from}. */
    static void copy(ShortBuffer piece, long start, short[] samples, long from) {
        long first = Math.max(from, start);
        long last = Math.min(from + samples.length, start + piece.limit());
        if (first < last) {
            piece.get((int) (first - start), samples, (int) (first - from), (int) (last - first));
        }
    }

    /** After a power cut, an offset may have come to hold something else. */
    private short[] samplesAt(long at) {
        ChunkSource.Entry entry = reread.get(at);
        if (entry == null || !entry.station().equals(station)) {
            return new short[0];
        }
        reread.remove(at);
        return entry.chunk().samples();
    }

    private static Deque<Piece> decode(String key, byte[] value) {
        ByteBuffer in = ByteBuffer.wrap(value);
        Deque<Piece> pieces = new ArrayDeque<>();
        try {
            FormatException.checkVersion("the saved " + key, Byte.toUnsignedInt(in.get()), 1, VERSION);
            for (Piece last = new Piece(0, 0, 0); in.hasRemaining(); pieces.add(last)) {
                last = new Piece(
                        last.offset() + number(in), last.end() + number(in), (int) number(in) & Integer.MAX_VALUE);
            }
        } catch (BufferUnderflowException e) {
            throw FormatException.corrupt("the saved " + key, "it ends early");
        }
        return pieces;
    }

    private static void write(ByteArrayOutputStream out, long number) {
        long left = number;
        for (; left >>> 7 != 0; left >>>= 7) {
            out.write((int) left | 0x80);
        }
        out.write((int) left);
    }

    private static long number(ByteBuffer in) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
