package org.spinwatch.index;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Fingerprint.Block;

/**
 * A fingerprint as it travels in Kafka: cut between blocks into parts that fit a record. A part is, little-endian:
 *
 * <pre>
 * byte version, int number of its first block, int blocks
 * per block: int words, int postings, long[words], then int[postings] each of keys, frames and checks
 * </pre>
 */
public final class FingerprintParts {
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 9;

    /** Half of the largest record that a broker takes by default. */
    private static final int PART_BYTES = 512 * 1024;

    private FingerprintParts() {}

    record Part(int firstBlock, List<Block> blocks) {}

    /** The values of the fingerprint's records, in order. */
    public static List<byte[]> encode(Fingerprint fingerprint) {
        List<Block> blocks = fingerprint.blocks();
        List<byte[]> parts = new ArrayList<>();
        for (int first = 0; first < blocks.size(); ) {
            int end = first;
            int bytes = HEADER_BYTES;
            do {
                bytes += bytesOf(blocks.get(end++));
            } while (end < blocks.size() && bytes + bytesOf(blocks.get(end)) <= PART_BYTES);
            ByteBuffer out = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
            out.put((byte) VERSION).putInt(first).putInt(end - first);
            for (Block block : blocks.subList(first, end)) {
                out.putInt(block.words().length).putInt(block.keys().length);
                out.asLongBuffer().put(block.words());
                out.position(out.position() + block.words().length * Long.BYTES);
                out.asIntBuffer().put(block.keys()).put(block.frames()).put(block.checks());
                out.position(out.position() + block.keys().length * 3 * Integer.BYTES);
            }
            parts.add(out.array());
            first = end;
        }
        return parts;
    }

    static Part decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            FormatException.checkVersion("a fingerprint", in.get(), VERSION, VERSION);
            int firstBlock = in.getInt();
            List<Block> blocks = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                long[] words = new long[count(in, Long.BYTES)];
                int postings = count(in, 3 * Integer.BYTES);
                Block block = new Block(words, new int[postings], new int[postings], new int[postings]);
                in.asLongBuffer().get(words);
                in.position(in.position() + words.length * Long.BYTES);
                in.asIntBuffer().get(block.keys()).get(block.frames()).get(block.checks());
                in.position(in.position() + postings * 3 * Integer.BYTES);
                blocks.add(block);
            }
            return new Part(firstBlock, blocks);
        } catch (BufferUnderflowException e) {
            throw FormatException.corrupt("a fingerprint", "it is cut short at " + bytes.length + " bytes");
        }
    }

    private static int count(ByteBuffer in, int bytesEach) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining() / bytesEach) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    private static int bytesOf(Block block) {
        return 2 * Integer.BYTES + block.words().length * Long.BYTES + block.keys().length * 3 * Integer.BYTES;
    }
}
