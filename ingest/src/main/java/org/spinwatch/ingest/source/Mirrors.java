package org.spinwatch.ingest.source;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which entry of a station's playlist, at each depth of nesting, its next connection tries first. */
final class Mirrors {
    /** An entry that comes to its end sooner may be an advert or a notice. */
    private static final double SHORT_SECONDS = 65;

    private final Map<Integer, Integer> last = new HashMap<>();
    /** The depths at which that entry has not been tried yet, and so has not failed. */
    private final Set<Integer> untried = new HashSet<>();

    /** It may be past the last entry, and then counts round. */
    int first(int depth, int failures) {
        Integer entry = last.get(depth);
        return entry == null ? failures : entry + (untried.remove(depth) || failures == 0 ? 0 : 1);
    }

    /** For another connection, which goes where this one went. */
    Mirrors copy() {
        Mirrors copy = new Mirrors();
        copy.last.putAll(last);
        return copy;
    }

    void trying(int depth, int entry) {
        last.put(depth, entry);
    }

    /** The next connection should take this entry, however this one ends. */
    void keep(int depth, int entry) {
        last.put(depth, entry);
        untried.add(depth);
    }

    /** The entry has come to its end after so many seconds of audio. A player would go on to the next. */
    void ended(int depth, int entries, double seconds) {
        int next = last.getOrDefault(depth, 0) + 1;
        if (seconds < SHORT_SECONDS && next < entries) {
            keep(depth, next);
        }
    }
}
