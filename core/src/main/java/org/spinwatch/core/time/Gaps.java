package org.spinwatch.core.time;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The time in which a station was not listened to. */
public final class Gaps {
    private final List<Interval> gaps = new ArrayList<>();

    /** Takes intervals in any order, which may overlap. */
    public Gaps(Collection<Interval> intervals) {
        for (Interval gap : intervals.stream()
                .sorted(Comparator.comparingLong(Interval::from))
                .toList()) {
            int last = gaps.size() - 1;
            if (last >= 0 && gap.from() <= gaps.get(last).to()) {
                gaps.set(last, gaps.get(last).joined(gap));
            } else if (gap.millis() > 0) {
                gaps.add(gap);
            }
        }
    }

    public boolean holds(long time) {
        int at = firstAfter(time);
        return at < gaps.size() && gaps.get(at).holds(time);
    }

    /** How much of an interval was not listened to. */
    public long millisIn(Interval time) {
        long millis = 0;
        for (int i = firstAfter(time.from()); i < gaps.size() && gaps.get(i).from() < time.to(); i++) {
            millis += gaps.get(i).overlap(time);
        }
        return millis;
    }

    /**
     * How many airings that start in a window could have gone unheard. One that is more than half outside a gap would
     * have been found by that half, so a dropout of a few seconds excuses nothing.
     */
    public long couldHide(Interval starts, long lengthMillis) {
        long length = Math.max(2, lengthMillis);
        Interval time = starts.widened(0, length);
        long count = 0;
        for (int i = firstAfter(time.from()); i < gaps.size() && gaps.get(i).from() < time.to(); i++) {
            long overlap = gaps.get(i).overlap(time);
            count += overlap >= length / 2 ? Math.max(1, overlap / length) : 0;
        }
        return count;
    }

    /** The place of the first gap that ends after a time. */
    private int firstAfter(long time) {
        return BinarySearch.first(gaps, gap -> gap.to() > time);
    }
}
