package org.spinwatch.archive.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;

/** Gathers one station's chunks into blocks. A block ends at a break in the audio, and when it is full. */
public final class Compressor {
    /** A minute, with room for a round that comes late. */
    static final int MOST_CHUNKS = 72;

    /** At any sample rate, a block stays far below Kafka's usual limit of 1 MB a record. */
    private static final int MOST_SAMPLES = 1_200_000;

    private final Consumer<Block> blocks;
    private final List<Chunk> held = new ArrayList<>();
    private int samples;

    public Compressor(Consumer<Block> blocks) {
        this.blocks = blocks;
    }

    public void accept(Chunk chunk) {
        if (!held.isEmpty()) {
            Chunk last = held.get(held.size() - 1);
            if (held.size() == MOST_CHUNKS
                    || samples + chunk.samples().length > MOST_SAMPLES
                    || chunk.sampleRate() != last.sampleRate()
                    || !Stretch.joins(last.end(), chunk.time())) {
                flush();
            }
        }
        held.add(chunk);
        samples += chunk.samples().length;
    }

    /** Makes a block of what it holds, if anything. */
    public void flush() {
        if (!held.isEmpty()) {
            Block block = Block.of(held);
            held.clear();
            samples = 0;
            blocks.accept(block);
        }
    }
}
