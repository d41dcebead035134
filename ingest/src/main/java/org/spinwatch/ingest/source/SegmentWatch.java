package org.spinwatch.ingest.source;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.spinwatch.ingest.source.SegmentQueue.Change;
import org.spinwatch.ingest.source.SegmentQueue.Entry;

/** Keeps asking for a live playlist, through the faults that pass, and says which segment is next and when it aired. */
final class SegmentWatch {
    private static final int FIRST_SEGMENTS = 3;
    private static final double MAX_CATCH_UP_SECONDS = 110;
    private static final double POLL_SECONDS = 0.5;
    private static final double SCOUT_SECONDS = 1.5;
    /** A failing playlist is given up just before it would count as stalled, so that the cause is known. */
    private static final double MIN_FAILING_SECONDS = 7;

    private static final double MAX_FAILING_SECONDS = 19;
    private static final int BEHIND_IN_A_ROW = 3;
    /** An encoder may start again with the names that it has just used, but a stale cache is far more usual. */
    private static final int OLD_IN_A_ROW = 14;

    private static final int BATCHES = 8;

    private final Web web;
    private final SegmentSource source;
    private final Listener listener;
    private final Deque<Double> batches = new ArrayDeque<>();
    private SegmentQueue queue;
    private SegmentClock clock;
    private double target;
    private double announced;
    private boolean ended;
    private boolean started;
    private boolean failing;
    private int behind;
    private int old;
    private double grewAt = Web.uptime();
    private double workedAt = grewAt;
    private double pollAt = grewAt;
    private double scoutAt = grewAt;

    SegmentWatch(Web web, SegmentSource source, HlsPlaylist playlist, Listener listener) {
        this.web = web;
        this.source = source;
        this.listener = listener;
        target = playlist.targetSeconds();
        queue = newQueue(playlist);
        clock = new SegmentClock(queue.listedEnd(), now());
        announce();
        listener.window(source.windowSeconds(playlist));
    }

    /** Waits for the next segment, which stays the next until it is {@link #done}. Null once the playlist has ended. */
    @Nullable
    Entry next(double position) throws IOException {
        while (true) {
            Entry next = queue.peek();
            if (next == null ? ended : clock.timeOf(next, position, ended).isPresent()) {
                started = true;
                return next;
            }
            if (next != null && started && Web.uptime() - grewAt < POLL_SECONDS) {
                // The wait for another sighting is no stall.
                announce();
            }
            web.pause(pollAt - Web.uptime());
            poll();
        }
    }

    /** Takes the next segment off the queue, and says when it aired. */
    Instant done(Entry next, double position) {
        OptionalDouble time = clock.timeOf(next, position, true);
        queue.remove();
        return Instant.ofEpochMilli(Math.round(time.orElseThrow() * 1e3));
    }

    /** Takes the next segment off the queue, whose time an earlier connection has found. */
    void doneBefore(Instant time, double position) {
        clock.resume(position, time.toEpochMilli() / 1e3);
        queue.remove();
    }

    void pollIfDue() throws IOException {
        if (!ended && Web.uptime() >= pollAt) {
            poll();
        }
    }

    boolean ended() {
        return ended;
    }

    /** Whether the last request for the playlist failed. */
    boolean failing() {
        return failing;
    }

    double targetSeconds() {
        return target;
    }

    private SegmentQueue newQueue(HlsPlaylist playlist) {
        double missed = listener.heardUntil()
                .map(until -> Duration.between(until, Instant.now()).toSeconds() + 2 * playlist.targetSeconds())
                .orElse(0.0);
        return new SegmentQueue(playlist, FIRST_SEGMENTS, Math.min(MAX_CATCH_UP_SECONDS, missed));
    }

    private void poll() throws IOException {
        pollAt = Web.uptime() + POLL_SECONDS;
        IOException failure = null;
        try {
            HlsPlaylist playlist = source.load();
            workedAt = Web.uptime();
            Change change = take(playlist);
            behind = change == Change.BEHIND ? behind + 1 : 0;
            old = change == Change.OLD ? old + 1 : 0;
            if (change == Change.AHEAD) {
                throw new Moved("its playlist has skipped ahead");
            }
        } catch (Moved e) {
            throw e;
        } catch (IOException e) {
            failure = e;
        }
        failing = failure != null;
        boolean overdue = Web.uptime() - grewAt > interval() + target / 2;
        if (overdue && (behind >= BEHIND_IN_A_ROW || old >= OLD_IN_A_ROW)) {
            throw new Moved("its playlist has started again");
        }
        boolean refused = failure != null && Web.isRefusal(failure);
        if ((overdue || refused) && !ended && Web.uptime() >= scoutAt) {
            scout(refused);
            scoutAt = Web.uptime() + SCOUT_SECONDS;
        }
        double patience = Math.max(MIN_FAILING_SECONDS, Math.min(MAX_FAILING_SECONDS, 3 * target - 1));
        if (failure != null && Web.uptime() - Math.max(workedAt, grewAt + target) > patience) {
            throw failure;
        }
    }

    private Change take(HlsPlaylist playlist) {
        double listedBefore = queue.listedEnd();
        int before = queue.size();
        Change change = queue.add(playlist);
        ended = playlist.ended() && (change == Change.GREW || change == Change.SAME);
        if (change == Change.GREW) {
            clock.grew(queue.listedEnd(), queue.size() > before + 1, now());
            target = playlist.targetSeconds();
            listener.window(source.windowSeconds(playlist));
            batches.add(queue.listedEnd() - listedBefore);
            if (batches.size() > BATCHES) {
                batches.remove();
            }
            if (!started || Math.abs(interval() - announced) > 1) {
                announce();
            }
            grewAt = Web.uptime();
            // Asks again shortly before the next segment is due.
            pollAt = grewAt
                    + Math.max(POLL_SECONDS, 0.8 * playlist.secondsFrom(playlist.endSequence() - 1) - clock.lateness());
        }
        return change;
    }

    /** Carries on with another list if its numbers follow ours, and else starts afresh with one that is alive. */
    private void scout(boolean refused) throws Moved {
        List<SegmentSource.Other> others = source.others();
        for (SegmentSource.Other other : others) {
            long ahead = queue.numberedAhead(other.playlist());
            boolean follows = ahead >= (refused ? 0 : 1)
                    && ahead <= Math.min(other.playlist().segments().size(), 2 + (Web.uptime() - grewAt) / target);
            if (follows && !other.playlist().ended() && (started || refused)) {
                other.choose().run();
                workedAt = Web.uptime();
                take(other.playlist());
                return;
            }
        }
        for (SegmentSource.Other other : others) {
            if (other.grew() || (refused && others.size() == 1 && started)) {
                other.choose().run();
                if (started) {
                    throw new Moved("its playlist has moved");
                }
                queue = newQueue(other.playlist());
                clock = new SegmentClock(queue.listedEnd(), now());
                grewAt = Web.uptime();
                announce();
                return;
            }
        }
    }

    /** How long it may be from one growth to the next. */
    private double interval() {
        return batches.isEmpty() ? target : Math.max(target, Collections.max(batches));
    }

    private void announce() {
        announced = interval();
        listener.segmented(announced);
    }

    private static double now() {
        return System.currentTimeMillis() / 1e3;
    }

    /** The segments no longer follow on. A new connection finds its place by the time. */
    private static final class Moved extends IOException {
        private static final long serialVersionUID = 1;

        Moved(String message) {
            super(message);
        }
    }
}
