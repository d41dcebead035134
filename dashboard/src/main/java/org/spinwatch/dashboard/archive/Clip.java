package org.spinwatch.dashboard.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.spinwatch.events.Chunk;

/** A stretch of one station's audio as a WAV file, with silence where none was received. It can be written once. */
public final class Clip implements AutoCloseable {
    private static final int HEADER_BYTES = 44;

    /** Chunk times follow the wall clock, not the count of samples. Up to this, chunks are joined without a seam. */
    private static final double SLACK_SECONDS = 0.25;

    private final ChunkReader reader;
    private final String station;
    private final Instant to;
    private final Chunk first;
    private final Instant start;
    private final long samples;

    private Clip(ChunkReader reader, String station, Chunk first, Instant from, Instant to) {
        this.reader = reader;
        this.station = station;
        this.first = first;
        this.to = to;
        start = first.time().isAfter(from) ? first.time() : from;
        samples = sampleAt(to);
    }

    static Optional<Clip> open(ChunkReader reader, String station, Instant from, Instant to) {
        Optional<Clip> clip = Optional.empty();
        try {
            Optional<Chunk> first;
            do {
                first = next(reader, station, to);
            } while (first.isPresent() && !first.get().end().isAfter(from));
            clip = first.map(chunk -> new Clip(reader, station, chunk, from, to));
            return clip;
        } finally {
            if (clip.isEmpty()) {
                reader.close();
            }
        }
    }

    /** When its first sample aired: later than was asked for, if the archive begins later. */
    public Instant start() {
        return start;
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

        long written = 0;
        for (Optional<Chunk> next = Optional.of(first); next.isPresent(); next = next(reader, station, to)) {
            Chunk chunk = next.get();
            long at = sampleAt(chunk.time());
            if (written > 0 && Math.abs(at - written) < SLACK_SECONDS * rate) {
                at = written;
            }
            long from = Math.max(at, written);
            long until = Math.min(samples, at + chunk.samples().length);
            if (from < until && chunk.sampleRate() == rate) {
                silence(out, from - written);
                buffer.clear().asShortBuffer().put(chunk.samples(), (int) (from - at), (int) (until - from));
                out.write(buffer.array(), 0, 2 * (int) (until - from));
                written = until;
            }
        }
        silence(out, samples - written);
    }

    private long sampleAt(Instant time) {
        return Math.round(Duration.between(start, time).toNanos() / 1e9 * first.sampleRate());
    }

    private static void silence(OutputStream out, long samples) throws IOException {
        byte[] zeros = new byte[(int) Math.min(2 * samples, 1 << 14)];
        for (long left = 2 * samples; left > 0; left -= zeros.length) {
            out.write(zeros, 0, (int) Math.min(left, zeros.length));
        }
    }

    private static Optional<Chunk> next(ChunkReader reader, String station, Instant to) {
        for (Optional<ChunkReader.Heard> heard = reader.next(); heard.isPresent(); heard = reader.next()) {
            Chunk chunk = heard.get().chunk();
            if (heard.get().station().equals(station)) {
                return chunk.time().isBefore(to) ? Optional.of(chunk) : Optional.empty();
            }
            if (chunk.time().isAfter(to.plus(ChunkReader.DISORDER))) {
                break;
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        reader.close();
    }
}
