package org.spinwatch.fingerprint.blocks;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** Counts the hits of one block by the place that they point to, in an open hash table. */
final class Votes {
    /** Bounds memory at 16 MB. Past half as many places, hits count only for those already known. */
    private static final int MAX_SLOTS = 1 << 20;

    private static final Comparator<Candidate> BEST_FIRST = Comparator.comparingInt(Candidate::hits)
            .reversed()
            .thenComparingLong(Candidate::recording)
            .thenComparingInt(Candidate::frame);

    /** The frame of a recording at which the block may start. */
    record Candidate(long recording, int frame, int hits) {}

    private long[] recordings = new long[256];
    private int[] frames = new int[recordings.length];
    private int[] hits = new int[recordings.length];
    private int places;

    void add(long recording, int frame) {
        int slot = slotOf(recording, frame);
        if (hits[slot] > 0) {
            hits[slot]++;
        } else if (2 * places < MAX_SLOTS) {
            put(slot, recording, frame, 1);
            if (2 * ++places > hits.length) {
                grow();
            }
        }
    }

    /** The places with the most hits, best first. */
    List<Candidate> best(int count) {
        TreeSet<Candidate> best = new TreeSet<>(BEST_FIRST);
        int least = 1;
        for (int slot = 0; slot < hits.length; slot++) {
            if (hits[slot] >= least) {
                best.add(new Candidate(recordings[slot], frames[slot], hits[slot]));
                if (best.size() > count) {
                    best.pollLast();
                    least = best.last().hits();
                }
            }
        }
        return List.copyOf(best);
    }

    private int slotOf(long recording, int frame) {
        int mask = hits.length - 1;
        int slot = (int) (((recording * 0x632BE5AB + frame) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
        while (hits[slot] > 0 && (recordings[slot] != recording || frames[slot] != frame)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void put(int slot, long recording, int frame, int count) {
        recordings[slot] = recording;
        frames[slot] = frame;
        hits[slot] = count;
    }

    private void grow() {
        long[] oldRecordings = recordings;
        int[] oldFrames = frames;
        int[] oldHits = hits;
        recordings = new long[4 * oldHits.length];
        frames = new int[recordings.length];
        hits = new int[recordings.length];
        for (int i = 0; i < oldHits.length; i++) {
            if (oldHits[i] > 0) {
                put(slotOf(oldRecordings[i], oldFrames[i]), oldRecordings[i], oldFrames[i], oldHits[i]);
            }
        }
    }
}
