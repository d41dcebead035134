package org.spinwatch.index;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.spinwatch.fingerprint.Index;

/** Gathers new postings in memory until they are written as a table. */
final class PostingBuffer {
    private static final int RADIX_BITS = 10;

    private final Map<Long, Integer> places = new HashMap<>();
    private final Map<Long, Integer> counts = new LinkedHashMap<>();

    /** The spread key above the posting's index in the other arrays. */
    private long[] order = new long[0];

    private long[] placesAndFrames = new long[0];
    private int[] checks = new int[0];
    private int size;

    int size() {
        return size;
    }

    int recordings() {
        return counts.size();
    }

    void add(long recording, int[] keys, int[] frames, int[] moreChecks) {
        if (size + keys.length > order.length) {
            int capacity = (size + keys.length) * 3 / 2;
            order = Arrays.copyOf(order, capacity);
            placesAndFrames = Arrays.copyOf(placesAndFrames, capacity);
            checks = Arrays.copyOf(checks, capacity);
        }
        places.putIfAbsent(recording, places.size());
        long place = places.getOrDefault(recording, 0);
        counts.merge(recording, keys.length, Integer::sum);
        for (int i = 0; i < keys.length; i++, size++) {
            order[size] = (long) TableLayout.spread(keys[i]) << 32 | size;
            placesAndFrames[size] = place << 32 | (frames[i] & TableLayout.FRAME_MASK);
            checks[size] = moreChecks[i];
        }
    }

    void writeTo(Path path) throws IOException {
        sort();
        try (TableWriter table = new TableWriter(path, counts)) {
            for (int i = 0; i < size; i++) {
                int posting = (int) order[i];
                long placeAndFrame = placesAndFrames[posting];
                table.add((int) (order[i] >>> 32), (int) (placeAndFrame >>> 32), (int) placeAndFrame, checks[posting]);
            }
            table.finish();
        }
    }

    /** A radix sort on the keys alone. */
    private void sort() {
        long[] sorted = new long[order.length];
        int mask = (1 << RADIX_BITS) - 1;
        for (int shift = 32; shift < 32 + Index.KEY_BITS; shift += RADIX_BITS) {
            int[] starts = new int[mask + 2];
            for (int i = 0; i < size; i++) {
                starts[((int) (order[i] >>> shift) & mask) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < size; i++) {
                sorted[starts[(int) (order[i] >>> shift) & mask]++] = order[i];
            }
            long[] spare = order;
            order = sorted;
            sorted = spare;
        }
    }
}
