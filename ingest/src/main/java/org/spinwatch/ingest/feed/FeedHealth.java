package org.spinwatch.ingest.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.ingest.ConnectionDeadline;

/**
 * Says when a fed station comes up and goes down, by the rules of a stream. Unlike a connection, a pipe that has stalled
 * is kept, and may recover. Thread-safe.
 */
final class FeedHealth {
    private static final double PROOF_SECONDS = 2;
    private static final double LEAST_PACE = 0.8;
    private static final Duration BREAK = Duration.ofMillis(500);

    private final String station;
    private final DoubleSupplier uptime;
    private final Consumer<Health> out;
    private ConnectionDeadline deadline;
    /** Null until it has said either. */
    private @Nullable Boolean up;

    private double audioSeconds;
    private double firstAudio;
    private double lastAudio;
    private Instant changed;
    private Instant unbrokenSince = Instant.EPOCH;
    private Instant heardUntil = Instant.EPOCH;

    /** {@code uptime} is a steady clock in seconds. No event is dated to {@code changed} or before. */
    FeedHealth(String station, Instant changed, DoubleSupplier uptime, Consumer<Health> out) {
        this.station = station;
        this.changed = changed;
        this.uptime = uptime;
        this.out = out;
        deadline = new ConnectionDeadline(uptime.getAsDouble(), 0);
    }

    synchronized void heard(Chunk chunk) {
        lastAudio = uptime.getAsDouble();
        double seconds = Duration.between(chunk.time(), chunk.end()).toNanos() / 1e9;
        boolean afterBreak = Duration.between(heardUntil, chunk.time()).abs().compareTo(BREAK) > 0;
        if (audioSeconds == 0) {
            firstAudio = lastAudio - seconds;
        }
        unbrokenSince = afterBreak ? chunk.time() : unbrokenSince;
        heardUntil = chunk.end();
        audioSeconds += seconds;
        deadline.heard(seconds, lastAudio);
        if (!isUp() && audioSeconds >= Math.max(PROOF_SECONDS, LEAST_PACE * (lastAudio - firstAudio))) {
            up = true;
            out.accept(Health.up(station, inOrder(unbrokenSince)));
        }
    }

    /** Call it every second or so. */
    synchronized void check() {
        double now = uptime.getAsDouble();
        if (deadline.secondsOverdue(now) > 0) {
            boolean trickles = audioSeconds > 0 && now - lastAudio < ConnectionDeadline.PATIENCE_SECONDS / 2;
            down(trickles ? "the feed's audio arrives more slowly than it plays" : "the feed gives no audio");
        }
    }

    synchronized void down(String reason) {
        deadline = new ConnectionDeadline(uptime.getAsDouble(), deadline.pause());
        audioSeconds = 0;
        if (up == null || up) {
            up = false;
            out.accept(Health.down(
                    station, inOrder(heardUntil.equals(Instant.EPOCH) ? Instant.now() : heardUntil), reason));
        }
    }

    /** Another process has said that the station was down from this time, which may not be so. */
    synchronized void saidDown(Instant time) {
        if (isUp()) {
            up = false;
            changed = time.isAfter(changed) ? time : changed;
        }
    }

    synchronized boolean isUp() {
        return up != null && up;
    }

    /** A time at which the station could be said to be down: after its audio, and after every event. */
    synchronized Instant latest() {
        return heardUntil.isAfter(changed.plusMillis(1)) ? heardUntil : changed.plusMillis(1);
    }

    private Instant inOrder(Instant time) {
        Instant earliest = changed.plusMillis(1);
        changed = time.isBefore(earliest) ? earliest : time;
        return changed;
    }
}
