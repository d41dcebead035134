package org.spinwatch.mp3;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one channel's quantised values, and raises them to the power 4/3. */
final class Huffman {
    /** The value that says that more bits follow, in the tables from {@link #FIRST_ESCAPING} on. */
    private static final int ESCAPE = 15;

    private static final int FIRST_ESCAPING = 16;
    private static final int[] ESCAPE_BITS = {1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13};
    private static final @Nullable Codebook[] PAIRS = new Codebook[32];
    private static final Codebook QUADS = new Codebook(CodeTables.QUADS);
    private static final Codebook PLAIN_QUADS =
            new Codebook(IntStream.range(0, 16).map(symbol -> 31 - symbol).toArray());

    /** By twice the magnitude plus the sign bit. */
    private static final float[] POWERS = new float[2 * (ESCAPE + (1 << 13))];

    static {
        CodeTables.pairs().forEach((number, codes) -> PAIRS[number] = new Codebook(codes));
        for (int value = 1; value < POWERS.length / 2; value++) {
            POWERS[2 * value] = (float) (value * StrictMath.cbrt(value));
            POWERS[2 * value + 1] = -POWERS[2 * value];
        }
    }

    private Huffman() {}

    /**
     * Fills {@code values} with at least the first {@code wanted}, an even number, and then zeros.
     *
     * @param endBit where the channel's codes end
     * @return how many values were read
     */
    static int read(Bits in, int endBit, SideInfo side, int wanted, float[] values) {
        Arrays.fill(values, 0);
        int count = 0;
        for (int region = 0; region < side.tables.length; region++) {
            int end = Math.min(side.regionEnds[region], wanted);
            readPairs(in, endBit, side.tables[region], values, count, end);
            count = end;
        }
        return readQuads(in, endBit, side.plainQuads ? PLAIN_QUADS : QUADS, values, count, wanted);
    }

    private static void readPairs(Bits in, int endBit, int table, float[] values, int from, int to) {
        boolean escapes = table >= FIRST_ESCAPING;
        Codebook codebook = PAIRS[escapes ? table & ~7 : table];
        if (codebook == null) {
            // Table 0 is all zeros, and the standard leaves 4 and 14 unused.
            return;
        }
        int escapeBits = escapes ? ESCAPE_BITS[table - FIRST_ESCAPING] : 0;
        int position = in.position();
        for (int i = from; i < to && position < endBit; i += 2) {
            // A pair takes at most 47 bits.
            long bits = in.peek(position);
            int code = codebook.decode(bits);
            int used = code >>> 8;
            for (int second = 0; second < 2; second++) {
                int value = (code >>> (4 - 4 * second)) & 15;
                if (value == ESCAPE && escapes) {
                    value += (int) ((bits << used) >>> (Long.SIZE - escapeBits));
                    used += escapeBits;
                }
                values[i + second] = signed(value, bits << used);
                used += Integer.signum(value);
            }
            position += used;
        }
        in.seek(position);
    }

    private static int readQuads(Bits in, int endBit, Codebook codebook, float[] values, int from, int to) {
        int position = in.position();
        int count = from;
        while (count < to && count + 4 <= Spectrum.LINES && position < endBit) {
            long bits = in.peek(position);
            int code = codebook.decode(bits);
            int used = code >>> 8;
            position += used + Integer.bitCount(code & 15);
            if (position > endBit) {
                // Some encoders pad with bits that begin a code.
                break;
            }
            for (int shift = 3; shift >= 0; shift--) {
                int value = (code >>> shift) & 1;
                values[count++] = signed(value, bits << used);
                used += value;
            }
        }
        return count;
    }

    private static float signed(int magnitude, long signOnTop) {
        return POWERS[2 * magnitude + (int) (signOnTop >>> (Long.SIZE - 1))];
    }
}
