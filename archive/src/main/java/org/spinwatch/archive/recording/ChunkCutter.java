package org.spinwatch.archive.recording;

import java.time.Instant;
import java.util.Arrays;
import java.util.function.Consumer;
import org.spinwatch.codec.SampleSink;
import org.spinwatch.core.model.Chunk;

/** Cuts a file's samples into chunks of a second. */
final class ChunkCutter implements SampleSink {
    private final Instant start;
    private final int rate;
    private final Consumer<Chunk> chunks;
    private final short[] held;
    private int filled;
    private long position;

    ChunkCutter(Instant start, int rate, Consumer<Chunk> chunks) {
        this.start = start;
        this.rate = rate;
        this.chunks = chunks;
        held = new short[rate];
    }

    @Override
    public void accept(short[] samples, int offset, int length) {
        for (int taken = 0; taken < length; ) {
            int count = Math.min(length - taken, rate - filled);
            System.arraycopy(samples, offset + taken, held, filled, count);
            taken += count;
            filled += count;
            if (filled == rate) {
                flush();
            }
        }
    }

    /** Hands on what there is of the last second. */
    void flush() {
        if (filled > 0) {
            Instant time = start.plusSeconds(position / rate);
            Chunk chunk = new Chunk(rate, start.toEpochMilli(), position, time, null, Arrays.copyOf(held, filled));
            position += filled;
            filled = 0;
            chunks.accept(chunk);
        }
    }
}
