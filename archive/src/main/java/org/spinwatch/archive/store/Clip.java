package org.spinwatch.archive.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Optional;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;

/** A stretch of one station's audio as a WAV file, with silence where none was received. It can be written once. */
public final class Clip implements AutoCloseable {
    private static final int HEADER_BYTES = 44;

    private final AudioCursor walk;
    private final Chunk first;
    private final Stretch stretch;
    private final long samples;

    private Clip(AudioCursor walk, Chunk first, Instant from, Instant to) {
        this.walk = walk;
        this.first = first;
        stretch = new Stretch(first.time().isAfter(from) ? first.time() : from, to);
        samples = new Splicer(stretch, first.sampleRate()).length();
    }

    static Optional<Clip> open(AudioCursor walk, Instant from, Instant to) {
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
        // Given the length and no samples, this writes the header alone.
        AudioFormat format = new AudioFormat((float) rate, 16, 1, true, false);
        AudioSystem.write(
                new AudioInputStream(InputStream.nullInputStream(), format, samples), AudioFileFormat.Type.WAVE, out);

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
