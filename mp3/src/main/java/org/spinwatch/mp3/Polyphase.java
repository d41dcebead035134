package org.spinwatch.mp3;

import java.util.Arrays;

/**
 * The synthesis filter bank, for a stream of which only the lowest subbands sound. It makes every fourth or second of the
 * standard's samples, or all of them, and so is the standard's bank at that fraction of its size.
 */
final class Polyphase {
    /** A subband's samples in a granule. */
    static final int SLOTS = 18;

    /** Sums run over this many terms at a time. */
    private static final int RUN = 8;

    /** The filter is 16 slots long. */
    private static final int HISTORY = 2 * RUN - 1;

    /** The first half of the filter bank's low-pass filter, in 65536ths (table B.3 of ISO/IEC 11172-3, unfolded). */
    private static final String HALF_FILTER = """
            0 -1 -1 -1 -1 -1 -1 -2 -2 -2 -2 -3 -3 -4 -4 -5 -5 -6 -7 -7 -8 -9 -10 -11 -13 -14 -16 -17 -19 -21 -24 -26
            -29 -31 -35 -38 -41 -45 -49 -53 -58 -63 -68 -73 -79 -85 -91 -97 -104 -111 -117 -125 -132 -139 -147 -154
            -161 -169 -176 -183 -190 -196 -202 -208 -213 -218 -222 -225 -227 -228 -228 -227 -224 -221 -215 -208 -200
            -189 -177 -163 -146 -127 -106 -83 -57 -29 2 36 72 111 153 197 244 294 347 401 459 519 581 645 711 779 848
            919 991 1064 1137 1210 1283 1356 1428 1498 1567 1634 1698 1759 1817 1870 1919 1962 2001 2032 2057 2075
            2085 2087 2080 2063 2037 2000 1952 1893 1822 1739 1644 1535 1414 1280 1131 970 794 605 402 185 -45 -288
            -545 -814 -1095 -1388 -1692 -2006 -2330 -2663 -3004 -3351 -3705 -4063 -4425 -4788 -5153 -5517 -5879 -6237
            -6589 -6935 -7271 -7597 -7910 -8209 -8491 -8755 -8998 -9219 -9416 -9585 -9727 -9838 -9916 -9959 -9966
            -9935 -9863 -9750 -9592 -9389 -9139 -8840 -8492 -8092 -7640 -7134 -6574 -5959 -5288 -4561 -3776 -2935
            -2037 -1082 -70 998 2122 3300 4533 5818 7154 8540 9975 11455 12980 14548 16155 17799 19478 21189 22929
            24694 26482 28289 30112 31947 33791 35640 37489 39336 41176 43006 44821 46617 48390 50137 51853 53534
            55178 56778 58333 59838 61289 62684 64019 65290 66494 67629 68692 69679 70590 71420 72169 72835 73415
            73908 74313 74630 74856 74992 75038
            """;

    private static final int[] HALF = Arrays.stream(HALF_FILTER.strip().split("\\s+", -1))
            .mapToInt(Integer::parseInt)
            .toArray();

    private final int size;
    private final float[][] cosines;

    /** The subbands' cosine transform in each slot, by its order and then by slot. The last order is all zeros. */
    private final float[][] transformed;

    /** For each sample of a slot, the filter's taps over even and over odd slots, the oldest first. */
    private final float[][] evenTaps;

    private final float[][] oddTaps;
    private final float[] sums = new float[SLOTS];

    /** @param size how many subbands it takes, and samples it makes, in a slot: 8, 16 or 32 */
    Polyphase(int size) {
        this.size = size;
        cosines = new float[size][size];
        transformed = new float[size + 1][HISTORY + SLOTS];
        evenTaps = new float[size][RUN];
        oddTaps = new float[size][RUN];
        for (int n = 0; n < size; n++) {
            for (int band = 0; band < size; band++) {
                cosines[n][band] = (float) StrictMath.cos((2 * band + 1) * n * Math.PI / (2 * size));
            }
            for (int back = 0; back <= HISTORY; back++) {
                int tap = n + size * back;
                // The cosine of any later tap is that of one of the first, or its opposite.
                int phase = (tap + size / 2 + size) % (4 * size);
                double weight = lowPass(tap * 32 / size) * (phase < 2 * size ? 1 : -1);
                (back % 2 == 0 ? evenTaps : oddTaps)[n][RUN - 1 - back / 2] = (float) weight;
            }
        }
    }

    static double lowPass(int tap) {
        return HALF[Math.min(tap, 512 - tap)] / 65536.0;
    }

    /** Takes a granule by slot and subband, and writes its samples from {@code at} on. */
    void synthesise(float[][] slots, float[] out, int at) {
        for (int order = 0; order < size; order++) {
            transform(slots, cosines[order], transformed[order]);
        }
        for (int n = 0; n < size; n++) {
            Arrays.fill(sums, 0);
            filter(evenTaps[n], transformed[orderOf(n)], 1);
            filter(oddTaps[n], transformed[orderOf(n + size)], 0);
            for (int slot = 0; slot < SLOTS; slot++) {
                out[at + slot * size + n] = sums[slot];
            }
        }
    }

    private int orderOf(int tap) {
        int order = (tap + size / 2) % (2 * size);
        return Math.min(order, 2 * size - order);
    }

    private void transform(float[][] slots, float[] cosine, float[] series) {
        System.arraycopy(series, SLOTS, series, 0, HISTORY);
        Arrays.fill(series, HISTORY, HISTORY + SLOTS, 0);
        for (int first = 0; first < size; first += RUN) {
            for (int slot = 0; slot < SLOTS; slot++) {
                float[] bands = slots[slot];
                float sum = series[HISTORY + slot];
                for (int i = 0; i < RUN; i++) {
                    sum += cosine[first + i] * bands[first + i];
                }
                series[HISTORY + slot] = sum;
            }
        }
    }

    /** Adds every second slot from {@code first} on, times its tap. In locals, the taps are not read again for each sum. */
    private void filter(float[] taps, float[] series, int first) {
        float t0 = taps[0];
        float t1 = taps[1];
        float t2 = taps[2];
        float t3 = taps[3];
        float t4 = taps[4];
        float t5 = taps[5];
        float t6 = taps[6];
        float t7 = taps[7];
        for (int slot = 0; slot < SLOTS; slot++) {
            int i = first + slot;
            sums[slot] += (t0 * series[i] + t1 * series[i + 2] + t2 * series[i + 4] + t3 * series[i + 6])
                    + (t4 * series[i + 8] + t5 * series[i + 10] + t6 * series[i + 12] + t7 * series[i + 14]);
        }
    }
}
