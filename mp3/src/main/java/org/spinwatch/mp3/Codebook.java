package org.spinwatch.mp3;

import java.util.Arrays;

/** Decodes one prefix code by look-up: one step for codes of up to ten bits, and two for the rare longer ones. */
final class Codebook {
    private static final int ROOT_BITS = 10;

    /** A code's length and symbol, a byte each; or the complement of a further table's offset and bits (4 bits). */
    private final int[] entries;

    /** @param codes by symbol, each after a 1 bit that marks its length; 0 for none */
    Codebook(int[] codes) {
        int[] furtherBits = new int[1 << ROOT_BITS];
        for (int code : codes) {
            int excess = length(code) - ROOT_BITS;
            if (excess > 0) {
                int root = (code >>> excess) - (1 << ROOT_BITS);
                furtherBits[root] = Math.max(furtherBits[root], excess);
            }
        }
        int[] table = new int[1 << ROOT_BITS];
        for (int root = 0; root < furtherBits.length; root++) {
            if (furtherBits[root] > 0) {
                table[root] = ~((table.length << 4) | furtherBits[root]);
                table = Arrays.copyOf(table, table.length + (1 << furtherBits[root]));
            }
        }
        entries = table;
        for (int symbol = 0; symbol < codes.length; symbol++) {
            if (codes[symbol] != 0) {
                enter(symbol, codes[symbol]);
            }
        }
    }

    /** The length (second byte) and symbol (lowest byte) of the code at the top of {@code bits}. */
    int decode(long bits) {
        int entry = entries[(int) (bits >>> (Long.SIZE - ROOT_BITS))];
        return entry >= 0 ? entry : entries[further(~entry, bits)];
    }

    private void enter(int symbol, int code) {
        int length = length(code);
        long bits = (long) code << (Long.SIZE - length);
        int first = (int) (bits >>> (Long.SIZE - ROOT_BITS));
        int spareBits = ROOT_BITS - length;
        if (spareBits < 0) {
            int link = ~entries[first];
            first = further(link, bits);
            spareBits += link & 15;
        }
        Arrays.fill(entries, first, first + (1 << spareBits), (length << 8) | symbol);
    }

    private static int further(int link, long bits) {
        return (link >>> 4) + (int) ((bits << ROOT_BITS) >>> (Long.SIZE - (link & 15)));
    }

    private static int length(int code) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(code);
    }
}
