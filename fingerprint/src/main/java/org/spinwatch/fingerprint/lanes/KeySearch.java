package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinwatch.fingerprint.Index;

/** Looks one step of the air up in the index, and ranks the hits. Its cost does not grow with their number. */
final class KeySearch implements Index.Hits {
    static final int[] NEAR_PITCHES = {0, 2, -2, 4, -4};

    /** What the wide reach searches besides. */
    static final int[] FAR_PITCHES = {6, -6, 8, -8, 10, -10, 12, -12, 14, -14, 16, -16, 18, -18, 20, -20};

    /** Each key is also tried with its weakest bits flipped, in every combination. */
    private static final int DEEP_FLIPS = 2;

    private static final int LIGHT_FLIPS = 1;
    private static final int MOST_KEYS = (NEAR_PITCHES.length * KeyPicker.MOST) << DEEP_FLIPS;

    /** Only about this many hits are ranked: those whose checks differ least. */
    private static final int RANKED = 96;

    /** Half of a check's 32 bits differ by chance, so hits with nearly as many are not worth a look. */
    private static final int DEEP_CHECK_ERRORS = 13;

    private static final int LIGHT_CHECK_ERRORS = 10;

    /** A further hit on the same line is worth this many bits of a check. */
    private static final int COMPANION_BITS = 4;

    /** A posting that a key of the air found, with the number of bits in which their checks differ. */
    record Hit(long recording, int trackFrame, long airFrame, int pitch, int errors) {
        long diagonal() {
            return trackFrame - airFrame;
        }

        /** The line through it if speed and pitch go together. */
        Line line() {
            return new Line((double) airFrame, trackFrame, Grid.pitchFactor(pitch), pitch);
        }
    }

    private final Index index;
    private final KeyPicker picker = new KeyPicker();
    private int[] keys = new int[MOST_KEYS];
    private int[] checks = new int[MOST_KEYS];
    private long[] frames = new long[MOST_KEYS];
    private int[] pitches = new int[MOST_KEYS];
    private final int[] hitsByErrors = new int[Integer.SIZE + 1];
    private final List<Hit> hits = new ArrayList<>();
    private int keyCount;
    private int mostErrors;
    private int kept;

    KeySearch(Index index) {
        this.index = index;
    }

    /** Searches the newest step at each of some pitches. */
    List<Hit> deep(Air air, long step, int[] searched) {
        int most = (searched.length * KeyPicker.MOST) << DEEP_FLIPS;
        if (keys.length < most) {
            keys = new int[most];
            checks = new int[most];
            frames = new long[most];
            pitches = new int[most];
        }
        keyCount = 0;
        for (int pitch : searched) {
            addKeys(air, step, pitch, DEEP_FLIPS);
            // For the next search, while this thread still has the spectra.
            air.view(pitch).prepare(air.step * Grid.STEP);
        }
        return lookUp(DEEP_CHECK_ERRORS);
    }

    /** Searches it at one pitch, which is enough to find other versions of a track that is in the clear. */
    List<Hit> light(Air air, long step, int pitch) {
        keyCount = 0;
        addKeys(air, step, pitch, LIGHT_FLIPS);
        return lookUp(LIGHT_CHECK_ERRORS);
    }

    private void addKeys(Air air, long step, int pitch, int flips) {
        picker.pick(air.view(pitch), step, flips == DEEP_FLIPS && pitch == 0);
        for (int i = 0; i < picker.count; i++) {
            for (int variant = 0; variant < 1 << flips; variant++) {
                int key = picker.keys[i];
                for (int bit = 0; bit < flips; bit++) {
                    key ^= (variant >> bit & 1) * picker.weakest[i][bit];
                }
                keys[keyCount] = key;
                checks[keyCount] = picker.checks[i];
                frames[keyCount] = picker.frames[i];
                pitches[keyCount++] = pitch;
            }
        }
    }

    /** The best hit of each line, most promising first. */
    private List<Hit> lookUp(int allowedErrors) {
        hits.clear();
        Arrays.fill(hitsByErrors, 0);
        mostErrors = allowedErrors;
        kept = 0;
        index.lookup(keys, keyCount, this);
        hits.removeIf(hit -> hit.errors() > mostErrors);
        hits.sort(KeySearch::byLine);
        List<Hit> lines = new ArrayList<>();
        for (int from = 0, to; from < hits.size(); from = to) {
            Hit first = hits.get(from);
            Hit best = first;
            int companions = 0;
            for (to = from + 1; to < hits.size() && isNear(first, hits.get(to)); to++) {
                Hit hit = hits.get(to);
                companions += Math.abs(hit.airFrame() - first.airFrame()) > Grid.ROW ? 1 : 0;
                best = hit.errors() < best.errors() ? hit : best;
            }
            int errors = best.errors() - COMPANION_BITS * Math.min(3, companions);
            lines.add(new Hit(best.recording(), best.trackFrame(), best.airFrame(), best.pitch(), errors));
        }
        lines.sort(KeySearch::byPromise);
        return lines;
    }

    /** Written out, like the next: a chain of comparators cannot be inlined, and costs several times as much. */
    private static int byLine(Hit a, Hit b) {
        int order = Long.compare(a.recording(), b.recording());
        order = order != 0 ? order : Long.compare(a.diagonal(), b.diagonal());
        return order != 0 ? order : byPromise(a, b);
    }

    /** Recording numbers are random, so they must not decide which hits are checked. */
    private static int byPromise(Hit a, Hit b) {
        int order = Integer.compare(a.errors(), b.errors());
        order = order != 0 ? order : Long.compare(a.airFrame(), b.airFrame());
        order = order != 0 ? order : Integer.compare(a.trackFrame(), b.trackFrame());
        return order != 0 ? order : Integer.compare(a.pitch(), b.pitch());
    }

    private static boolean isNear(Hit first, Hit other) {
        return other.recording() == first.recording() && other.diagonal() - first.diagonal() <= Grid.ROW;
    }

    @Override
    public void hit(int keyIndex, long recording, int frame, int check) {
        int errors = Integer.bitCount(check ^ checks[keyIndex]);
        if (errors <= mostErrors) {
            hits.add(new Hit(recording, frame, frames[keyIndex], pitches[keyIndex], errors));
            hitsByErrors[errors]++;
            kept++;
            // The bar ends up in the same place whatever the order of the hits.
            while (kept - hitsByErrors[mostErrors] >= RANKED) {
                kept -= hitsByErrors[mostErrors--];
            }
        }
    }
}
