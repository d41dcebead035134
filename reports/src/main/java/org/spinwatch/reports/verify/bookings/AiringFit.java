package org.spinwatch.reports.verify.bookings;

import org.spinwatch.reports.verify.Assignment;

/**
 * How an airing would answer a line, the best first. Each is worth hundreds of the next, and within one the nearer
 * airing wins.
 */
enum AiringFit {
    WHOLE(60),
    PART(53),
    /** Another copy at the very time. */
    IN_ITS_PLACE(46),
    ANOTHER_TIME(39),
    /** Another copy of the advertiser's, within the time. */
    ANOTHER_COPY(32);

    /** What a spot without an airing costs. */
    static final long MISSED = Assignment.MAX_COST;

    /** The same, if it may have aired unheard or may yet air: an airing goes first to a line that has no such excuse. */
    static final long EXCUSED = MISSED - (1L << 28);

    private final int bits;

    AiringFit(int bits) {
        this.bits = bits;
    }

    /** Takes the distance from the promise. */
    long cost(long offMillis) {
        return MISSED - (1L << bits) + Math.abs(offMillis) / 100;
    }
}
