package org.spinwatch.fingerprint.wavelet;

import java.util.Arrays;
import org.spinwatch.fingerprint.blocks.Hasher;

/**
 * Compares three statistics of each of a frame's 32 sections with the whole frame's, and lets them vote on a bit.
 *
 * <p>The low band of a two-level Haar transform is the sums of four samples, halved. No comparison depends on that
 * scale, so the sums are kept as they are, and all is exact. A section is two hops, and is measured only once.
 */
final class WaveletHasher implements Hasher {
    static final int HOP = 256;
    static final int FRAME_HOPS = 64;

    private static final int PER_HOP = HOP / 4;
    private static final int SECTIONS = 32;

    /** Sums over some coefficients: of all, of their squares, and of the largest quarter. */
    private record Sums(long all, long squares, long top) {
        /** The variance times the square of the count. */
        long spread(int count) {
            return count * squares - all * all;
        }
    }

    /** The coefficients of each recent hop, sorted, and the section that ends with it. */
    private final int[][] hops = new int[FRAME_HOPS][PER_HOP];

    private final Sums[] sections = new Sums[FRAME_HOPS];
    private final int[] section = new int[2 * PER_HOP];
    private final int[] kept = new int[(FRAME_HOPS - 1) * PER_HOP];
    private final int[] sorted = new int[FRAME_HOPS * PER_HOP];
    private int newest;

    WaveletHasher() {
        Arrays.fill(sections, new Sums(0, 0, 0));
    }

    @Override
    public void push(short[] hop, int[] frame) {
        int[] previous = hops[newest];
        newest = (newest + 1) % FRAME_HOPS;
        int[] coefficients = hops[newest];
        keepAllBut(coefficients);
        Arrays.setAll(coefficients, i -> hop[4 * i] + hop[4 * i + 1] + hop[4 * i + 2] + hop[4 * i + 3]);
        Arrays.sort(coefficients);
        merge(kept, coefficients, sorted);
        merge(previous, coefficients, section);
        sections[newest] = sums(section);
        frame[0] = vote(sums(sorted));
    }

    /** Equations 1 and 2. Silence would set every bit, and is made blank. */
    private int vote(Sums whole) {
        long spread = whole.spread(sorted.length);
        int bits = 0;
        for (int i = 0; i < SECTIONS && spread > 0; i++) {
            Sums part = sections[(newest + 2 * (i + 1)) % FRAME_HOPS];
            int votes = (part.all() * SECTIONS >= whole.all() ? 1 : 0)
                    + (part.spread(section.length) * SECTIONS * SECTIONS >= spread ? 1 : 0)
                    + (part.top() * SECTIONS >= whole.top() ? 1 : 0);
            bits |= votes >= 2 ? 1 << i : 0;
        }
        return bits;
    }

    private void keepAllBut(int[] leaving) {
        int from = 0;
        for (int gone = 0; gone < leaving.length; gone++) {
            int at = from;
            while (sorted[at] != leaving[gone]) {
                at++;
            }
            System.arraycopy(sorted, from, kept, from - gone, at - from);
            from = at + 1;
        }
        System.arraycopy(sorted, from, kept, from - leaving.length, sorted.length - from);
    }

    private static void merge(int[] many, int[] few, int[] out) {
        int from = 0;
        for (int added = 0; added < few.length; added++) {
            int at = from;
            while (at < many.length && many[at] < few[added]) {
                at++;
            }
            System.arraycopy(many, from, out, from + added, at - from);
            out[at + added] = few[added];
            from = at;
        }
        System.arraycopy(many, from, out, from + few.length, many.length - from);
    }

    private static Sums sums(int[] ascending) {
        long all = 0;
        long squares = 0;
        long top = 0;
        for (int value : ascending) {
            all += value;
            squares += (long) value * value;
        }
        for (int i = ascending.length / 4 * 3; i < ascending.length; i++) {
            top += ascending[i];
        }
        return new Sums(all, squares, top);
    }
}
