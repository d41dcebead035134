package org.spinwatch.fingerprint.lanes;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;

/** Finds the tracks that hold the same recording as a given one, from its stored rows alone. */
final class Duplicates {
    private static final int PROBED_ROWS = 128;
    private static final int CANDIDATES = 32;

    /** Rows compared at a time: 2 s. Two versions differ in some such stretch, and two copies in none. */
    private static final int STRETCH_ROWS = 32;

    private static final double LEAST_AGREEMENT = 0.45;

    private record Placement(long recording, int rowShift) {}

    private Duplicates() {}

    static List<String> of(Reference track, Index index) {
        TrackRows rows = new TrackRows(track);
        Set<String> found = new TreeSet<>();
        votes(rows, index).entrySet().stream()
                .filter(entry -> entry.getValue() > 1)
                .sorted(Map.Entry.<Placement, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry::getKey, Comparator.comparingLong(Placement::recording)))
                .limit(CANDIDATES)
                .forEach(entry -> {
                    TrackRows other = TrackRows.of(index, entry.getKey().recording());
                    if (isSame(rows, other, entry.getKey().rowShift())) {
                        found.add(other.reference.trackId());
                    }
                });
        return List.copyOf(found);
    }

    /** Looks up the slow lane's keys of some rows, and counts the hits for each way of placing another track. */
    private static Map<Placement, Integer> votes(TrackRows rows, Index index) {
        List<KeyTable> tables = List.of(
                KeyTable.SLOW_0,
                KeyTable.SLOW_8,
                KeyTable.SLOW_16,
                KeyTable.SLOW_24,
                KeyTable.QUICK_7,
                KeyTable.QUICK_20);
        int[] keys = new int[2 * PROBED_ROWS * tables.size()];
        int[] keyRows = new int[keys.length];
        int count = 0;
        for (int row = 0; row < rows.count; row += rows.count / PROBED_ROWS + 1) {
            if (rows.moveTo(row)) {
                for (KeyTable table : tables) {
                    keyRows[count] = row;
                    keys[count++] = table.key(rows.quick(), rows.slow(), rows.rest());
                    if (table.lane == Lane.QUICK) {
                        keyRows[count] = row;
                        keys[count++] = table.key(rows.laterQuick(), 0, 0);
                    }
                }
            }
        }
        Map<Placement, Integer> votes = new HashMap<>();
        index.lookup(keys, count, (key, recording, frame, check) -> {
            if (recording != rows.reference.recording()) {
                votes.merge(new Placement(recording, (frame + 1) / Grid.ROW - keyRows[key]), 1, Integer::sum);
            }
        });
        return votes;
    }

    /** Whether each agrees with the other wherever either has sound. */
    private static boolean isSame(TrackRows rows, TrackRows other, int shift) {
        int end = Math.max(rows.count, other.count - shift);
        int compared = 0;
        for (int from = Math.min(0, -shift); from < end; from += STRETCH_ROWS) {
            double sum = 0;
            int both = 0;
            int one = 0;
            for (int row = from; row < from + STRETCH_ROWS; row++) {
                boolean here = rows.moveTo(row);
                boolean there = other.moveTo(row + shift);
                if (here && there) {
                    sum += rows.slowAgreement(other);
                    both++;
                } else if ((here && !other.has(row + shift)) || (there && !rows.has(row))) {
                    one++;
                }
            }
            if (one > STRETCH_ROWS / 2 || (both > STRETCH_ROWS / 3 && sum < LEAST_AGREEMENT * both)) {
                return false;
            }
            compared += both;
        }
        return compared >= Evidence.FEWEST_ROWS;
    }
}
