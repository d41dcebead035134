package org.spinwatch.ingest;

/**
 * When one connection's audio aired. A position is seconds of audio since the connection's first sample, and a time is
 * seconds since 1970; {@code time = origin + position}.
 *
 * <p>What aired can arrive late but never early, so the origin is the least {@code arrival - position} that has been
 * seen lately. While a burst is coming in that figure keeps falling, and the timeline is unsettled until it stops. Audio
 * that comes late unsettles it again: either the sender catches up and nothing moves, or it does not and the origin
 * steps forward, which leaves a gap. So does audio that comes early, and then the origin steps back. Smaller errors,
 * such as a drifting clock, are slewed away.
 */
final class ConnectionTimeline {
    /** What came of audio that arrived early. */
    enum Rush {
        NONE,
        /** More audio came than time passed, but slowly enough to be a burst through a narrow line. */
        SLOW,
        /** Far more audio came than time passed, so some of it never aired. */
        FAST
    }

    /** More lateness than this is a stall, not jitter. */
    private static final double LATE_SECONDS = 1;
    /** How far audio may run ahead of the clock before a reader that can wait should do so. */
    private static final double WAIT_SECONDS = 1;

    private static final double EARLY_SECONDS = 1.5;
    /** Audio this early may be the start of a rush, which would show within {@link #AHEAD_WAIT_SECONDS}. */
    private static final double AHEAD_SECONDS = 0.25;

    private static final double AHEAD_WAIT_SECONDS = 1;
    /** How long a sender has to start catching up before what it is late by counts as lost. */
    private static final double CATCH_UP_SECONDS = 4;
    /** A stamp that disagrees by more than this is a break in the stream. */
    private static final double STAMP_STEP_SECONDS = 1.5;
    /** After a stall, audio must keep time for this long: a fallback file is also on time, for a moment. */
    private static final double STEADY_SECONDS = 0.3;

    private static final double FAST_PACE = 2.5;
    private static final double SETTLING_WINDOW_SECONDS = 0.8;
    private static final double STILL_FALLING_SECONDS = 0.1;
    private static final double MAX_SETTLING_SECONDS = 15;
    /** A megabyte of burst lasts six minutes at 24 kbit/s. */
    private static final double MAX_BURST_SECONDS = 600;

    /** Less than a chunker holds. */
    private static final double MAX_RUSH_SECONDS = 115;
    /** How much audio waits for its time while this machine, and not the sender, is what is late. */
    private static final double MAX_BACKLOG_SECONDS = 90;

    private static final double DRIFT_WINDOW_SECONDS = 30;
    /** Seconds by which the origin may move for each second of audio. */
    private static final double MAX_SLEW = 0.02;

    private static final double NONE = Double.POSITIVE_INFINITY;

    private final BurstDetector lumps = new BurstDetector();
    private final double longestBurst;
    private double origin = NONE;
    private double target = NONE;
    private boolean stamped;
    private boolean settled;
    private boolean flooded;
    private Rush rush = Rush.NONE;
    private double position;
    private double unsettledAt = NONE;
    private double unsettledPosition;
    private double fitsSince = NONE;
    private double windowStart;
    private double least = NONE;
    private double leastBefore = NONE;
    private double fellTo;
    private double fellAt;
    private double driftWindowStart;
    private double driftLeast = NONE;
    private double floodFrom;
    private double rushedAt = NONE;
    private double aheadSince = NONE;
    private double aheadFrom = NONE;
    private boolean knowsWaits;
    private double waitedInWindow;

    /** Only a {@code server} keeps a long burst for new listeners. */
    ConnectionTimeline(boolean server) {
        longestBurst = server ? MAX_BURST_SECONDS : MAX_RUSH_SECONDS;
    }

    /** The reader had nothing to read for this long. One that hardly waits is behind, and its arrivals say nothing. */
    void waited(double seconds) {
        knowsWaits = true;
        waitedInWindow += seconds;
    }

    /** Whether {@link #time} can be relied on. */
    boolean settled() {
        return settled;
    }

    /** Whether more audio has come at once than any live stream sends. */
    boolean flooded() {
        return flooded;
    }

    /** Says, once, whether it has settled on an earlier origin because of a rush. */
    Rush takeRush() {
        Rush taken = rush;
        rush = Rush.NONE;
        return taken;
    }

    double time(double at) {
        return origin + at;
    }

    /** Whether this arrival breaks with the audio before it, whose time must then be taken first. */
    boolean breaksAt(double end, double now) {
        return settled && !stamped && !fits(now - end);
    }

    /** Whether this arrival is on time only because a pause has used up what came early, which must settle first. */
    boolean hidesRush(double end, double now) {
        return !settled && fits(now - end) && origin - Math.min(least, leastBefore) > EARLY_SECONDS;
    }

    /** Whether this arrival is the first that is ahead of its time. */
    boolean turnsAhead(double end, double now) {
        return settled && aheadSince == NONE && isAhead(now - end);
    }

    /** The position from which audio should wait, because it may be the start of a rush. */
    double aheadFrom() {
        return aheadFrom;
    }

    /** The position at which audio last stopped gaining on the clock. */
    double burstEnd() {
        return fellAt - fellTo;
    }

    /** The audio up to {@code end} has arrived. */
    void arrived(double end, double now) {
        double offset = now - end;
        if (!stamped) {
            watchAhead(offset, now);
            boolean fits = fits(offset);
            lumps.arrived(now);
            fitsSince = fits ? Math.min(fitsSince, now) : NONE;
            if (fits && (settled || lumps.seconds() > 0 || now - fitsSince >= STEADY_SECONDS)) {
                settled = true;
                unsettledAt = NONE;
                watchDrift(offset, now);
            } else {
                settle(offset, end, now);
            }
        }
        if (settled) {
            double most = MAX_SLEW * (end - position);
            origin += Math.max(-most, Math.min(most, target - origin));
        }
        position = end;
    }

    /** Whether this stamp would leave a gap. */
    boolean stepsForward(double at, double time) {
        return time - time(at) > STAMP_STEP_SECONDS;
    }

    /** The sender says when the audio at this position aired. From then on arrivals count for nothing. */
    void stamp(double at, double time) {
        target = time - at;
        if (Math.abs(target - origin) > STAMP_STEP_SECONDS) {
            origin = target;
        }
        stamped = true;
        settled = true;
        aheadFrom = NONE;
    }

    /** The audio at this position is known to follow what ended at this time. Says whether arrivals allow that. */
    boolean join(double at, double time) {
        boolean near = Math.abs(time - time(at)) < 0.8 * LATE_SECONDS;
        origin = near ? time - at : origin;
        return near;
    }

    /** No more will come. Audio that is late just then has been held up, which is likelier than that some was lost. */
    void end() {
        if (!settled && Math.min(least, leastBefore) > origin) {
            settled = true;
            unsettledAt = NONE;
        }
    }

    /** Makes do with what has been seen. */
    void settleNow() {
        if (settled) {
            return;
        }
        double offset = Math.min(least, leastBefore);
        if (!fits(offset)) {
            rush = rushTo(offset);
            rushedAt = rush == Rush.FAST ? fellAt : NONE;
            // A short pause between a file and the live audio would otherwise be taken for jitter.
            origin = rush == Rush.FAST && least - offset <= LATE_SECONDS + STILL_FALLING_SECONDS ? least : offset;
            target = origin;
            driftLeast = NONE;
        }
        settled = true;
        unsettledAt = NONE;
    }

    /** How long a reader of a file or a pipe should wait, so as to give no future times. */
    double secondsEarly(double now) {
        return settled ? time(position) - now - WAIT_SECONDS : 0;
    }

    private boolean isAhead(double offset) {
        return !stamped && origin - offset > AHEAD_SECONDS;
    }

    private void watchAhead(double offset, double now) {
        if (!settled || !isAhead(offset)) {
            aheadSince = NONE;
            aheadFrom = NONE;
        } else if (aheadSince == NONE) {
            aheadSince = now;
            aheadFrom = position;
        } else if (Math.abs(now - aheadSince) > AHEAD_WAIT_SECONDS) {
            aheadFrom = NONE;
        }
    }

    private boolean fits(double offset) {
        return offset - origin <= LATE_SECONDS + lumps.seconds() / 2 && origin - offset <= EARLY_SECONDS;
    }

    /** If less audio came than the step back, the clock was set. */
    private Rush rushTo(double offset) {
        double step = origin - offset;
        double audio = fellAt - fellTo - unsettledPosition;
        if (step <= EARLY_SECONDS + lumps.seconds() || step > audio + EARLY_SECONDS + STILL_FALLING_SECONDS) {
            return Rush.NONE;
        }
        return audio > FAST_PACE * (fellAt - unsettledAt) ? Rush.FAST : Rush.SLOW;
    }

    private void watchDrift(double offset, double now) {
        if (Math.abs(now - driftWindowStart) >= DRIFT_WINDOW_SECONDS) {
            target = driftLeast == NONE ? target : driftLeast;
            driftLeast = NONE;
            driftWindowStart = now;
        }
        driftLeast = Math.min(driftLeast, offset);
        target = Math.min(target, offset);
    }

    private void settle(double offset, double end, double now) {
        if (unsettledAt == NONE) {
            settled = false;
            unsettledAt = now;
            unsettledPosition = position;
            // A busy machine reads one flood as several rushes.
            floodFrom = Math.abs(now - rushedAt) < CATCH_UP_SECONDS ? floodFrom : position;
            windowStart = now;
            waitedInWindow = 0;
            least = NONE;
            leastBefore = NONE;
            fellTo = NONE;
        }
        if (Math.abs(now - windowStart) >= SETTLING_WINDOW_SECONDS) {
            boolean behind = knowsWaits
                    && waitedInWindow < (now - windowStart) / 2
                    && end - unsettledPosition < MAX_BACKLOG_SECONDS;
            boolean late = Math.min(least, leastBefore) > origin;
            boolean steady = leastBefore - least < STILL_FALLING_SECONDS
                    && (!late
                            || (now - unsettledAt > CATCH_UP_SECONDS + 2 * lumps.seconds()
                                    && least - leastBefore < STEADY_SECONDS));
            if (!behind && (steady || now - unsettledAt > MAX_SETTLING_SECONDS)) {
                settleNow();
                return;
            }
            leastBefore = least;
            least = NONE;
            windowStart = now;
            waitedInWindow = 0;
        }
        least = Math.min(least, offset);
        if (fellTo - offset > STILL_FALLING_SECONDS) {
            fellTo = offset;
            fellAt = now;
        }
        if (end - floodFrom > (origin == NONE ? longestBurst : MAX_RUSH_SECONDS)) {
            flooded = true;
            settleNow();
        }
    }
}
