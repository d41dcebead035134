package org.spinwatch.fingerprint.lanes;

/**
 * The keys of one step that are worth indexing or looking up: in each stretch of each table, that of the frame whose
 * bits are least likely to flip. Track and air are picked by the same rule, so they tend to pick the same moments.
 */
final class KeyPicker {
    static final int MOST = 48;

    private static final KeyTable[] TABLES = KeyTable.values();
    private static final int[][] LANE_BITS = new int[TABLES.length][KeyTable.KEY_BITS];

    static {
        for (KeyTable table : TABLES) {
            for (int bit = 0; bit < KeyTable.KEY_BITS; bit++) {
                LANE_BITS[table.number][bit] = table.laneBit(bit);
            }
        }
    }

    final int[] keys = new int[MOST];
    final int[] checks = new int[MOST];
    final long[] frames = new long[MOST];

    /** For each key, its two weakest bits as masks, weakest first. */
    final int[][] weakest = new int[MOST][2];

    int count;

    private final KeyTable[] tables = new KeyTable[MOST];

    /**
     * Picks from a step of a view, in place of what was picked before.
     *
     * @param dense whether to pick twice as often in the quick lane, so that a short pause in speech gets a key
     */
    void pick(BitView view, long step, boolean dense) {
        count = 0;
        for (KeyTable table : TABLES) {
            float[][] values = view.values(table.lane, step);
            int ticks = table.stretch / table.lane.stride / (dense && table.lane == Lane.QUICK ? 2 : 1);
            for (int from = 0; from < values.length; from += ticks) {
                int tick = strongest(table, values, from, from + ticks);
                long frame = step * Grid.STEP + (long) tick * table.lane.stride;
                if (view.levels(frame) != Levels.BLANK) {
                    tables[count] = table;
                    frames[count] = frame;
                    keys[count] = table.key(view.quick(frame), view.slow(frame), view.rest(frame));
                    findWeakest(LANE_BITS[table.number], values[tick], weakest[count++]);
                }
            }
        }
        for (int i = 0; i < count; i++) {
            checks[i] = tables[i].check(view, frames[i]);
        }
    }

    /** The tick whose key values have the greatest product, which one value near zero is enough to spoil. */
    private static int strongest(KeyTable table, float[][] values, int from, int to) {
        int[] bits = LANE_BITS[table.number];
        int best = from;
        int bestStrength = -1;
        for (int tick = from; tick < to; tick++) {
            float[] row = values[tick];
            int strength = 0;
            for (int bit : bits) {
                strength += logMagnitude(row[bit]);
            }
            if (strength > bestStrength) {
                bestStrength = strength;
                best = tick;
            }
        }
        return best;
    }

    private static void findWeakest(int[] bits, float[] values, int[] masks) {
        int first = Integer.MAX_VALUE;
        int second = Integer.MAX_VALUE;
        for (int bit = 0; bit < bits.length; bit++) {
            int ranked = logMagnitude(values[bits[bit]]) << 5 | bit;
            second = Math.min(second, Math.max(first, ranked));
            first = Math.min(first, ranked);
        }
        masks[0] = 1 << (first & 31);
        masks[1] = 1 << (second & 31);
    }

    /** A float's exponent and leading digits, which grow as its logarithm does. */
    private static int logMagnitude(float value) {
        return Float.floatToRawIntBits(value) << 1 >>> 12;
    }
}
