package org.spinwatch.dashboard.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Optional;
import org.spinwatch.audio.Splicer;
import org.spinwatch.audio.Stretch;
import org.spinwatch.audio.Walk;
import org.spinwatch.events.Chunk;

/** A stretch of one station's audio as a WAV file, with silence where none was received. It can be written once. */
public final class Clip implements AutoCloseable {
    private static final int HEADER_BYTES = 44;

    private final Walk walk;
    private final Chunk first;
    private final Stretch stretch;
    private final long samples;

    private Clip(Walk walk, Chunk first, Instant from, Instant to) {
        this.walk = walk;
        this.first = first;
        stretch = new Stretch(first.time().isAfter(from) ? first.time() : from, to);
        samples = new Splicer(stretch, first.sampleRate()).length();
    }

    static Optional<Clip> open(Walk walk, Instant from, Instant to) {
        Optional<Clip> clip = Optional.empty();
        try {
            clip = walk.next().map(chunk -> new Clip(walk, chunk, from, to));
            return clip;
        } finally {
            if (clip.isEmpty()) {
                walk.close();
            }
        }
    }

    /** When its first sample aired: later than was asked for, if the archive begins later. */
    public Instant start() {
        return stretch.start();
    }

    /** The size of the file. */
    public long bytes() {
        return HEADER_BYTES + 2 * samples;
    }

    public void writeWav(OutputStream out) throws IOException {
        int rate = first.sampleRate();
        ByteBuffer buffer = ByteBuffer.allocate(2 * rate).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put("RIFF".getBytes(US_ASCII)).putInt((int) (bytes() - 8)).put("WAVEfmt ".getBytes(US_ASCII));
        buffer.putInt(16).putShort((short) 1).putShort((short) 1).putInt(rate).putInt(2 * rate);
        buffer.putShort((short) 2)
                .putShort((short) 16)
                .put("data".getBytes(US_ASCII))
                .putInt((int) (2 * samples));
        out.write(buffer.array(), 0, HEADER_BYTES);

        Splicer splicer = new Splicer(stretch, rate);
        long written = 0;
        for (Optional<Chunk> next = Optional.of(first); next.isPresent(); next = walk.next()) {
            Splicer.Piece piece = splicer.place(next.get());
            silence(out, piece.position() - written);
            buffer.clear().asShortBuffer().put(next.get().samples(), piece.offset(), piece.length());
            out.write(buffer.array(), 0, 2 * piece.length());
            written = piece.position() + piece.length();
        }
        silence(out, samples - written);
    }

    private static void silence(OutputStream out, long samples) throws IOException {
        byte[] zeros = new byte[(int) Math.min(2 * samples, 1 << 14)];
        for (long left = 2 * samples; left > 0; left -= zeros.length) {
            out.write(zeros, 0, (int) Math.min(left, zeros.length));
        }
    }

    @Override
    public void close() {
        walk.close();
    }
}
