package org.spinwatch.fingerprint.blocks;

import java.util.function.ObjLongConsumer;

/** Gathers samples into hops, and passes on each hop's frame with its number. */
final class Framer {
    private final Hasher hasher;
    private final ObjLongConsumer<int[]> frames;
    private final short[] hop;
    private final int[] frame;
    private long hops;
    private int filled;

    Framer(BlockScheme scheme, long firstHop, ObjLongConsumer<int[]> frames) {
        this.frames = frames;
        hasher = scheme.newHasher(firstHop);
        hop = new short[scheme.framing().hop()];
        frame = new int[scheme.framing().words()];
        hops = firstHop;
    }

    void accept(short[] samples, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, hop.length - filled);
            System.arraycopy(samples, offset + done, hop, filled, count);
            done += count;
            filled += count;
            if (filled == hop.length) {
                filled = 0;
                hasher.push(hop, frame);
                frames.accept(frame, hops++);
            }
        }
    }

    long position() {
        return hops * hop.length + filled;
    }
}
