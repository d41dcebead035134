package org.spinwatch.ingest;

/**
 * When one connection's audio aired. A position is seconds of audio since the connection's first sample, and a time is
 * seconds since 1970; {@code time = origin + position}.
 *
 * <p>Audio can arrive late but never early, so the origin is the least {@code arrival - position} that has been seen
 * lately. While a burst is coming in that figure keeps falling, and the timeline is unsettled until it stops. Audio
 * that comes late unsettles it again: either the sender catches up and nothing moves, or it does not and the origin
 * steps forward, which leaves a gap. Smaller errors, such as a drifting clock, are slewed away.
 */
final class Timeline {
    /** More lateness than this is a stall, not jitter. */
    private static final double LATE_SECONDS = 1;
    /** How far audio may run ahead of the clock before the reader is made to wait. */
    private static final double EARLY_SECONDS = 1;
    /** With the reader waiting, audio can be this early only if the clock was set back. */
    private static final double CLOCK_SET_BACK_SECONDS = 5;
    /** A stamp that disagrees by more than this is a break in the stream. */
    private static final double STAMP_STEP_SECONDS = 1.5;

    private static final double SETTLING_WINDOW_SECONDS = 0.8;
    private static final double STILL_FALLING_SECONDS = 0.1;
    private static final double MAX_SETTLING_SECONDS = 15;
    private static final double MAX_SETTLING_AUDIO_SECONDS = 120;
    private static final double DRIFT_WINDOW_SECONDS = 30;
    /** Seconds by which the origin may move for each second of audio. */
    private static final double MAX_SLEW = 0.02;

    private static final double NONE = Double.POSITIVE_INFINITY;

    private double origin = NONE;
    private double target = NONE;
    private boolean stamped;
    private boolean settled;
    private double position;
    private double unsettledAt = NONE;
    private double unsettledPosition;
    private double windowStart;
    private double least = NONE;
    private double leastBefore = NONE;
    private double driftWindowStart;
    private double driftLeast = NONE;

    /** Whether {@link #time} can be relied on. */
    boolean settled() {
        return settled;
    }

    double time(double at) {
        return origin + at;
    }

    /** Whether this arrival breaks with the audio before it, whose time must then be taken first. */
    boolean breaksAt(double end, double now) {
        return settled && !stamped && !fits(now - end);
    }

    /** The audio up to {@code end} has arrived. */
    void arrived(double end, double now) {
        double offset = now - end;
        if (!stamped) {
            if (fits(offset)) {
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

    /** The sender says when the audio at this position aired. From then on arrivals count for nothing. */
    void stamp(double at, double time) {
        target = time - at;
        if (Math.abs(target - origin) > STAMP_STEP_SECONDS) {
            origin = target;
        }
        stamped = true;
        settled = true;
    }

    /** Makes do with what has been seen. */
    void settleNow() {
        if (!settled) {
            origin = Math.min(least, leastBefore);
            target = origin;
            driftLeast = NONE;
            settled = true;
            unsettledAt = NONE;
        }
    }

    /** How long the reader should wait, so that a sender that is faster than real time gives no future times. */
    double secondsEarly(double now) {
        return settled ? time(position) - now - EARLY_SECONDS : 0;
    }

    private boolean fits(double offset) {
        return offset - origin <= LATE_SECONDS && origin - offset <= CLOCK_SET_BACK_SECONDS;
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
            unsettledPosition = end;
            windowStart = now;
            least = NONE;
            leastBefore = NONE;
        }
        if (Math.abs(now - windowStart) >= SETTLING_WINDOW_SECONDS) {
            if (leastBefore - least < STILL_FALLING_SECONDS || now - unsettledAt > MAX_SETTLING_SECONDS) {
                settleNow();
                return;
            }
            leastBefore = least;
            least = NONE;
            windowStart = now;
        }
        least = Math.min(least, offset);
        if (end - unsettledPosition > MAX_SETTLING_AUDIO_SECONDS) {
            settleNow();
        }
    }
}
