package org.spinwatch.archive.store;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;

/**
 * Up to a minute of one station's unbroken audio, compressed. It decodes by itself, to chunks with the very times,
 * titles and lengths of those that it was made from.
 *
 * <p>The bytes, big-endian: a version (1 byte); how many decoded samples come before the first chunk (4); the length of
 * the heads (4); the heads, deflated; the number of {@link Opus} packets (4); each packet after its length (2). The
 * heads are the number of chunks (4) and, for each, its number of samples (4) and, after its length (2), the encoded
 * {@link Chunk} with one silent sample.
 */
public final class Block {
    static final String WHAT = "a block of kept audio";

    private static final int VERSION = 1;

    /** A decoder that starts in mid-stream has the right levels after this many samples. */
    private static final int RUN_UP = 3 * Opus.PACKET;

    /** A chunk without its samples. */
    private record Head(Chunk chunk, int samples) {
        Instant end() {
            return chunk.time().plusNanos(samples * 1_000_000_000L / chunk.sampleRate());
        }
    }

    private final List<Head> heads;
    private final int skip;
    private final List<byte[]> packets;

    private Block(List<Head> heads, int skip, List<byte[]> packets) {
        this.heads = heads;
        this.skip = skip;
        this.packets = packets;
    }

    /** Compresses at least one chunk. */
    static Block of(List<Chunk> chunks) {
        List<Head> heads = chunks.stream()
                .map(chunk -> new Head(chunk.withSamples(new short[1]), chunk.samples().length))
                .toList();
        short[] samples = new short[samples(heads)];
        int at = 0;
        for (Chunk chunk : chunks) {
            System.arraycopy(chunk.samples(), 0, samples, at, chunk.samples().length);
            at += chunk.samples().length;
        }
        return new Block(heads, Opus.DELAY, Opus.encode(samples));
    }

    public Stretch stretch() {
        return new Stretch(
                heads.get(0).chunk.time(), heads.get(heads.size() - 1).end());
    }

    /** Decodes the audio, or throws {@link FormatException}. */
    public List<Chunk> chunks() {
        short[] samples = Opus.decode(packets);
        List<Chunk> chunks = new ArrayList<>();
        int at = skip;
        for (Head head : heads) {
            chunks.add(head.chunk.withSamples(Arrays.copyOfRange(samples, at, at + head.samples)));
            at += head.samples;
        }
        return chunks;
    }

    /** The chunks that reach into a stretch, if any do. Nothing is coded again, so nothing more is lost. */
    Optional<Block> cut(Stretch wanted) {
        int first = 0;
        while (first < heads.size() && !heads.get(first).end().isAfter(wanted.start())) {
            first++;
        }
        int last = first;
        while (last < heads.size() && heads.get(last).chunk.time().isBefore(wanted.end())) {
            last++;
        }
        if (first == last) {
            return Optional.empty();
        }
        int from = skip + samples(heads.subList(0, first));
        int to = skip + samples(heads.subList(0, last));
        int firstPacket = Math.max(0, from - RUN_UP) / Opus.PACKET;
        return Optional.of(new Block(
                heads.subList(first, last),
                from - firstPacket * Opus.PACKET,
                packets.subList(firstPacket, (to + Opus.PACKET - 1) / Opus.PACKET)));
    }

    public byte[] encode() {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(packets.size() * Opus.PACKET / 2);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            try (DataOutputStream head =
                    new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(deflated)))) {
                head.writeInt(heads.size());
                for (Head each : heads) {
                    head.writeInt(each.samples);
                    write(head, each.chunk.encode());
                }
            }
            out.writeByte(VERSION);
            out.writeInt(skip);
            out.writeInt(deflated.size());
            deflated.writeTo(out);
            out.writeInt(packets.size());
            for (byte[] packet : packets) {
                write(out, packet);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads a block, or throws {@link FormatException}. */
    public static Block decode(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            FormatException.checkVersion(WHAT, in.readUnsignedByte(), 1, VERSION);
            int skip = in.readInt();
            List<Head> heads = heads(in.readNBytes(Math.max(0, in.readInt())));
            List<byte[]> packets = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                packets.add(read(in));
            }
            if (heads.isEmpty() || skip < 0 || (long) skip + samples(heads) > (long) packets.size() * Opus.PACKET) {
                throw new IOException("its chunks do not fit its audio");
            }
            return new Block(heads, skip, packets);
        } catch (IOException e) {
            throw FormatException.corrupt(WHAT, e.getMessage() == null ? "it is cut short" : e.getMessage());
        }
    }

    private static List<Head> heads(byte[] deflated) throws IOException {
        List<Head> heads = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(deflated)))) {
            for (int left = in.readInt(); left > 0; left--) {
                int samples = in.readInt();
                Chunk chunk = Chunk.decode(read(in));
                if (samples < 1 || samples > chunk.sampleRate() || heads.size() == Compressor.MOST_CHUNKS) {
                    throw new IOException("its chunks are too long or too many");
                }
                heads.add(new Head(chunk, samples));
            }
        }
        return heads;
    }

    private static int samples(List<Head> heads) {
        return heads.stream().mapToInt(Head::samples).sum();
    }

    private static void write(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeShort(bytes.length);
        out.write(bytes);
    }

    private static byte[] read(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readUnsignedShort()];
        in.readFully(bytes);
        return bytes;
    }
}
