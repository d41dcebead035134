package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The keys that are made of two peaks, and which of a track's pairs are indexed.
 *
 * <p>Below its table's number, a key has the first peak's bin (9 bits), the second's (9) and the rows between them (4).
 * A check names two further peaks, each in 16 bits: the rows from the first peak, signed, above its bin. Either may be
 * 0, for none.
 */
final class PeakPairs {
    /** The most rows and bins between the peaks of a pair. A check's peaks lie as near in time, on either side. */
    static final int MOST_ROWS = 15;

    static final int MOST_BINS = 63;

    /** Peaks that are closer than this are one note held, which says too little. */
    private static final int FEWEST_BINS = 3;

    /** The first table after the lanes'. */
    private static final int TABLE = 10;

    /** The steps on either side of a step that its pairs and checks can reach. */
    private static final int NEAR_STEPS = 2;

    private static final int PEAKS_PER_STEP = 10;
    private static final int PAIRS_PER_PEAK = 3;
    static final int PAIRS_PER_STEP = 18;

    /** Highest first. */
    private static final Comparator<Placed> BY_HEIGHT = (a, b) -> a.peak == b.peak ? b.row - a.row : b.peak - a.peak;

    private record Placed(int row, int peak) {}

    /** What is indexed for a pair, at the row of its first peak. */
    record Posting(int key, int row, int check) {}

    private record Pair(Placed first, Placed second) {
        /** Noise takes the lower peak first. */
        int strength() {
            int a = Peak.height(first.peak);
            int b = Peak.height(second.peak);
            return 3 * Math.min(a, b) + Math.max(a, b);
        }
    }

    private PeakPairs() {}

    static boolean isPair(int firstBin, int secondBin, int rows) {
        int bins = Math.abs(secondBin - firstBin);
        return rows > 0 && rows <= MOST_ROWS && bins >= FEWEST_BINS && bins <= MOST_BINS;
    }

    static int key(int firstBin, int secondBin, int rows) {
        return TABLE << KeyTable.KEY_BITS | (firstBin << Peak.BIN_BITS | secondBin) << 4 | rows;
    }

    /** The postings of some steps, given the peaks of all the track's rows. */
    static List<Posting> postings(long[] words, int firstStep, int steps) {
        List<Posting> postings = new ArrayList<>();
        List<Placed> near = new ArrayList<>();
        for (int step = firstStep - 2 * NEAR_STEPS; step < firstStep + steps; step++) {
            int firstRow = (step - NEAR_STEPS) * Grid.ROWS_PER_STEP;
            near.removeIf(peak -> peak.row < firstRow);
            near.addAll(highest(words, step + NEAR_STEPS));
            near.sort(BY_HEIGHT);
            if (step >= firstStep) {
                addPostings(near, step, postings);
            }
        }
        return postings;
    }

    private static void addPostings(List<Placed> near, int step, List<Posting> postings) {
        List<Pair> pairs = new ArrayList<>();
        for (Placed first : near) {
            if (first.row / Grid.ROWS_PER_STEP == step) {
                int partners = 0;
                for (Placed second : near) {
                    if (isPair(Peak.bin(first.peak), Peak.bin(second.peak), second.row - first.row)
                            && partners++ < PAIRS_PER_PEAK) {
                        pairs.add(new Pair(first, second));
                    }
                }
            }
        }
        pairs.sort((a, b) -> b.strength() - a.strength());
        for (Pair pair : pairs.subList(0, Math.min(PAIRS_PER_STEP, pairs.size()))) {
            int key = key(Peak.bin(pair.first.peak), Peak.bin(pair.second.peak), pair.second.row - pair.first.row);
            postings.add(new Posting(key, pair.first.row, check(pair, near)));
        }
    }

    private static List<Placed> highest(long[] words, int step) {
        List<Placed> peaks = new ArrayList<>();
        int end = Math.min(words.length, (step + 1) * Grid.ROWS_PER_STEP);
        for (int row = Math.max(0, step * Grid.ROWS_PER_STEP); row < end; row++) {
            for (int place = 0; place < Peak.PER_ROW && Peak.in(words[row], place) != Peak.NONE; place++) {
                peaks.add(new Placed(row, Peak.in(words[row], place)));
            }
        }
        peaks.sort(BY_HEIGHT);
        return peaks.subList(0, Math.min(PEAKS_PER_STEP, peaks.size()));
    }

    /** The two highest peaks nearby that are other notes than the pair's, and than each other. */
    private static int check(Pair pair, List<Placed> near) {
        int check = 0;
        for (Placed other : near) {
            int rows = other.row - pair.first.row;
            int bin = Peak.bin(other.peak);
            if (check >>> 16 == 0
                    && Math.abs(rows) <= MOST_ROWS
                    && Math.abs(bin - Peak.bin(pair.first.peak)) >= FEWEST_BINS
                    && Math.abs(bin - Peak.bin(pair.second.peak)) >= FEWEST_BINS
                    && Math.abs(bin - Peak.bin(check)) >= FEWEST_BINS) {
                check = check << 16 | ((rows << Peak.BIN_BITS | bin) & 0xffff);
            }
        }
        return check;
    }
}
