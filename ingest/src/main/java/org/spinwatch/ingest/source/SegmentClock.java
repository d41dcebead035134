package org.spinwatch.ingest.source;

import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.spinwatch.ingest.source.SegmentQueue.Entry;

/**
 * When segments aired. Their audio is counted as it is decoded, since listed durations are often rounded; a position is
 * seconds of that count, a time is seconds since 1970, and {@code time = origin + position}.
 *
 * <p>A segment has aired by the time it is seen in a playlist, and polling and caches only ever make such a sighting
 * late. So the origin is the least {@code sighting - position} of late, unless date-times give an earlier one. Those are
 * believed only while they agree with the sightings and with the count.
 */
final class SegmentClock {
    /** A cache whose age is near a segment's length takes this many to come round to a timely sighting. */
    private static final int SIGHTINGS = 24;

    private static final int STEADY_SIGHTINGS = 4;
    private static final double MAX_BEHIND_SECONDS = 600;
    /** Without a sighting, an older date-time may be a dead playlist's. */
    private static final double FRESH_SECONDS = 60;

    private static final double MAX_AHEAD_SECONDS = 2;
    /** Less than this is jitter. */
    private static final double STEP_SECONDS = 1.5;

    private static final double LOSS_SECONDS = 3;
    private static final double MAX_SLEW = 0.02;

    /** A playlist was seen to reach {@code listedEnd}, after growing by {@code several} segments or by one. */
    private static final class Sighting {
        final double listedEnd;
        final double time;
        final boolean several;
        double offset;

        Sighting(double listedEnd, double time, boolean several) {
            this.listedEnd = listedEnd;
            this.time = time;
            this.several = several;
        }
    }

    private final Sighting first;
    private final List<Sighting> sightings = new ArrayList<>();
    private int seen;
    private double origin = Double.NaN;
    /** What is added to date-times that have stepped back. */
    private double shift;

    private boolean lostSinceFirst;
    /** The origin is an earlier connection's, and the sightings have yet to show whether audio was lost since. */
    private boolean resumed;

    SegmentClock(double listedEnd, double now) {
        first = new Sighting(listedEnd, now, false);
    }

    void grew(double listedEnd, boolean several, double now) {
        Sighting before = sightings.isEmpty() ? first : sightings.get(sightings.size() - 1);
        Sighting sighting = new Sighting(listedEnd, now, several);
        sighting.offset = before.offset + (now - before.time) - (listedEnd - before.listedEnd);
        sightings.add(sighting);
        seen++;
        if (sightings.size() > SIGHTINGS) {
            sightings.remove(0);
        }
    }

    /** An earlier connection has dated the segment at this position. */
    void resume(double position, double time) {
        origin = time - position;
        resumed = true;
    }

    /** How much later than the earliest the last sighting was. */
    double lateness() {
        return sightings.isEmpty()
                ? 0
                : sightings.get(sightings.size() - 1).offset
                        - offsets(sightings).getMin();
    }

    /**
     * When the next segment, which starts at this position, aired. It is empty if that will be known only once the
     * playlist has grown again, unless the caller {@code cannotWait}.
     */
    OptionalDouble timeOf(Entry next, double position, boolean cannotWait) {
        place(next, position);
        double seconds = next.segment.seconds();
        double latest = latestOrigin();
        Instant stated = next.segment.time();
        if (stated != null) {
            double dated = stated.toEpochMilli() / 1e3 - position;
            double recent = sightings.isEmpty() ? latest : sightings.get(sightings.size() - 1).offset;
            double oldest = recent - (seen > 0 || cannotWait ? MAX_BEHIND_SECONDS : FRESH_SECONDS + 3 * seconds);
            if (dated >= oldest && dated <= recent + MAX_AHEAD_SECONDS && !stepsTooFar(dated, latest, next)) {
                followDateTime(dated, recent);
                return OptionalDouble.of(origin + position);
            }
        }
        if (!cannotWait && (sightings.isEmpty() || !settleLoss(next))) {
            return OptionalDouble.empty();
        }
        latest = latestOrigin();
        double sighted = latest - cacheAge(seconds, latest);
        if (resumed && seen >= STEADY_SIGHTINGS) {
            resumed = false;
            origin = sighted - origin > Math.max(LOSS_SECONDS, seconds + STEP_SECONDS) ? sighted : origin;
        }
        origin = Double.isNaN(origin) ? sighted : Math.min(sighted, origin + MAX_SLEW * seconds);
        return OptionalDouble.of(origin + position);
    }

    /** The first sighting is forgotten like any other, or a sender's slow clock would never be followed. */
    private double latestOrigin() {
        return Math.min(
                lostSinceFirst || seen > SIGHTINGS ? Double.MAX_VALUE : first.offset,
                offsets(sightings).getMin());
    }

    /** Reckons each sighting's position from the count so far and, for what is still to come, the listed durations. */
    private void place(Entry next, double position) {
        double ratio = next.listedAt == 0 ? 1 : Math.max(0.5, Math.min(2, position / next.listedAt));
        List<Sighting> all = new ArrayList<>(sightings);
        all.add(first);
        for (Sighting sighting : all) {
            if (sighting.listedEnd >= next.listedAt) {
                sighting.offset = sighting.time - position - ratio * (sighting.listedEnd - next.listedAt);
            }
        }
    }

    /** Whether a date-time is ahead of the sightings so far, and the segment's own did not come late with it. */
    private boolean stepsTooFar(double dated, double latest, Entry next) {
        double own =
                offsets(sightings.subList(firstWith(next), sightings.size())).getMin();
        return dated > (next.listedAt < first.listedEnd ? latest : own) + MAX_AHEAD_SECONDS;
    }

    /** Audio never runs backwards, so a date-time that steps back is the sender's clock being set. */
    private void followDateTime(double dated, double latest) {
        if (Double.isNaN(origin) || dated > origin - STEP_SECONDS || origin > latest + MAX_AHEAD_SECONDS) {
            shift = 0;
        } else if (Math.abs(dated + shift - origin) > STEP_SECONDS) {
            shift = origin - dated;
        }
        origin = dated + shift;
    }

    /**
     * A late sighting is either a delay, which the next makes up for, or audio that the sender lost. Steps over the loss
     * if it is one, and returns false if it is too soon to say.
     */
    private boolean settleLoss(Entry next) {
        List<Sighting> before = sightings.subList(0, firstWith(next));
        List<Sighting> since = sightings.subList(before.size(), sightings.size());
        if (before.isEmpty() || since.isEmpty()) {
            return true;
        }
        DoubleSummaryStatistics usual = offsets(before);
        boolean steady = before.size() >= STEADY_SIGHTINGS && usual.getMax() - usual.getMin() < STEP_SECONDS;
        double late = offsets(since).getMin() - usual.getMin();
        if (late < Math.max(LOSS_SECONDS, steady ? 0 : next.segment.seconds() + STEP_SECONDS)) {
            return true;
        }
        int last = since.size() - 1;
        if (last == 0 || (last < STEADY_SIGHTINGS && since.get(last).offset < since.get(last - 1).offset - 1)) {
            return false;
        }
        before.clear();
        lostSinceFirst = true;
        origin += late;
        return true;
    }

    /**
     * A playlist that grows by several segments at a time may come from a cache, which took it at any moment between two
     * segments. Until enough have been seen for one to be timely, half of what is left of that doubt is taken off.
     */
    private double cacheAge(double seconds, double latest) {
        if (sightings.isEmpty() || !sightings.stream().allMatch(sighting -> sighting.several)) {
            return 0;
        }
        double open = Math.max(0, seconds - (offsets(sightings).getMax() - latest));
        return Math.min(STEP_SECONDS, open / 2) * Math.max(0, Math.min(1, 2 - 4.0 * seen / SIGHTINGS));
    }

    /** The index of the first sighting that had this segment. */
    private int firstWith(Entry entry) {
        int at = 0;
        while (at < sightings.size() && sightings.get(at).listedEnd <= entry.listedAt) {
            at++;
        }
        return at;
    }

    private static DoubleSummaryStatistics offsets(List<Sighting> some) {
        return some.stream().mapToDouble(sighting -> sighting.offset).summaryStatistics();
    }
}
