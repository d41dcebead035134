package org.spinwatch.ingest;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.model.Station;
import org.spinwatch.ingest.source.Listener;
import org.spinwatch.ingest.source.StreamOpener;

/**
 * Settles the doubt about a connection's opening by listening to the station a second time, for as long as a
 * {@link ConnectionComparison} needs. The second connection's audio goes nowhere else. If it fails, the doubt stands. Times are
 * seconds on a steady clock.
 */
final class CrossCheck {
    private static final Logger LOG = LoggerFactory.getLogger(CrossCheck.class);

    private static final int TRIES = 2;
    private static final double RETRY_SECONDS = 2;
    private static final double LONGEST_SECONDS = 75;
    /** A server that allows one connection has dropped the first by this long after the second came. */
    private static final double AT_ONCE_SECONDS = 5;

    private final int rate;
    private final double began;
    private final PrerollDetector suspicion;
    private final ServerHistory history;
    private final Contour contour;
    private @Nullable Second second;
    private int triesLeft;
    private double nextTry = Double.NEGATIVE_INFINITY;
    private double heardAt;
    private boolean settled;
    private boolean tried;
    private volatile boolean crowded;

    /** For a connection that began at this time. */
    CrossCheck(int rate, double began, PrerollDetector suspicion, ServerHistory history) {
        this.rate = rate;
        this.began = began;
        this.suspicion = suspicion;
        this.history = history;
        this.contour = new Contour(rate);
        this.triesLeft = history.allowsSecondConnection(began) ? TRIES : 0;
    }

    /** Takes the first connection's next samples, and whether they come at their own pace. */
    synchronized void heard(short[] samples, int offset, int length, boolean atPace, double now) {
        settled = atPace;
        heardAt = now;
        if (second != null || (triesLeft > 0 && suspicion.doubtsOpening())) {
            contour.add(samples, offset, length);
        }
    }

    synchronized boolean wantsSecondConnection(double now) {
        return second == null && triesLeft > 0 && now >= nextTry && suspicion.doubtsOpening() && !contour.isFull();
    }

    /** Makes the second connection. A playlist is read from {@code from} on. */
    synchronized void open(StreamOpener tuner, boolean segmented, Optional<Instant> from, double now) {
        triesLeft--;
        tried = true;
        second = new Second(tuner, new ConnectionComparison(rate, contour, began, now, segmented), from, now);
        Thread thread =
                new Thread(second::listen, "second-" + Thread.currentThread().getName());
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Looks for a verdict. Call it every second or so, from any thread.
     *
     * @param starved whether the first connection is falling behind, perhaps because the line is too narrow for two
     */
    synchronized void review(boolean starved, boolean amongMany, double now) {
        crowded = amongMany;
        Second open = second;
        if (open == null) {
            return;
        }
        Optional<ConnectionComparison.Verdict> verdict =
                settled ? open.comparison.verdict(history.trusted(now), now) : Optional.empty();
        if (verdict.isPresent()) {
            suspicion.confirm(verdict.get().liveFrom());
            history.checked(verdict.get().whole(), now);
            close();
        } else if (!suspicion.doubtsOpening() || now - open.began > LONGEST_SECONDS) {
            close();
        } else if (starved || open.ended || open.comparison.isHopeless()) {
            if (starved) {
                blame(open, open.heardAt - heardAt > AT_ONCE_SECONDS, now);
            }
            open.tuner.cancel();
            second = null;
            nextTry = now + RETRY_SECONDS;
        }
    }

    /** The first connection has broken. Says whether the server may have dropped it for the second. */
    synchronized boolean broke(double now) {
        Second open = second;
        if (!tried && now - began < 2 * AT_ONCE_SECONDS) {
            history.brokeAlone();
        }
        if (open == null) {
            return false;
        }
        boolean atOnce = now - open.began < AT_ONCE_SECONDS;
        blame(open, atOnce, now);
        return atOnce && !open.ended;
    }

    synchronized void close() {
        triesLeft = 0;
        if (second != null) {
            second.tuner.cancel();
            second = null;
        }
    }

    private void blame(Second open, boolean plainly, double now) {
        if (!open.ended) {
            history.broke(plainly, now);
            triesLeft = history.allowsSecondConnection(now) ? triesLeft : 0;
        }
    }

    /** The second connection, on a thread of its own. */
    private final class Second implements Listener {
        private final StreamOpener tuner;
        private final ConnectionComparison comparison;
        private final Optional<Instant> from;
        private final double began;
        private volatile double heardAt = Double.NEGATIVE_INFINITY;
        private volatile boolean ended;

        Second(StreamOpener tuner, ConnectionComparison comparison, Optional<Instant> from, double began) {
            this.tuner = tuner;
            this.comparison = comparison;
            this.from = from;
            this.began = began;
        }

        void listen() {
            try {
                tuner.play(this);
            } catch (IOException | RuntimeException e) {
                LOG.debug("A second connection has ended: {}", Station.redact(e.toString()));
            } finally {
                ended = true;
            }
        }

        @Override
        public void accept(short[] samples, int offset, int length) {
            heardAt = Attempt.uptime();
            synchronized (CrossCheck.this) {
                comparison.add(samples, offset, length, heardAt);
            }
        }

        @Override
        public void waited(double seconds) {
            if (crowded) {
                LockSupport.parkNanos(Math.round(ReadPacer.after(seconds, true, ThreadLocalRandom.current()) * 1e9));
            }
        }

        @Override
        public Optional<Instant> heardUntil() {
            return from;
        }

        @Override
        public void title(String title) {}

        @Override
        public void stamp(Instant time) {}

        @Override
        public void segmented(double seconds) {}

        @Override
        public void recorded() {}
    }
}
