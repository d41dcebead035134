package org.spinwatch.core.time;

/** The time from {@code from} up to, but without, {@code to}, in milliseconds since 1970. */
public record Interval(long from, long to) {
    public long millis() {
        return to - from;
    }

    public boolean holds(long time) {
        return time >= from && time < to;
    }

    /** How far a time lies outside it: negative before, positive after. */
    public long distanceTo(long time) {
        return time < from ? time - from : Math.max(0, time - to + 1);
    }

    /** The time that it shares with another. */
    public long overlap(Interval other) {
        return Math.max(0, Math.min(to, other.to) - Math.max(from, other.from));
    }

    public Interval widened(long before, long after) {
        return new Interval(from - before, to + after);
    }

    /** The shortest interval that holds both. */
    public Interval joined(Interval other) {
        return new Interval(Math.min(from, other.from), Math.max(to, other.to));
    }
}
