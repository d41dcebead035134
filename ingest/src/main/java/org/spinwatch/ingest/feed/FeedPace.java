package org.spinwatch.ingest.feed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.spinwatch.ingest.Chunker;

/**
 * Tells whether a feed's audio is live, and hands it to a chunker. Live audio is dated by its arrival. What comes as fast
 * as it is read, such as a file, has no time of its own: it is played from now on. Times are seconds since 1970.
 */
final class FeedPace {
    private static final double WINDOW_SECONDS = 1;
    private static final double MAX_LIVE_PACE = 1.5;
    /** A longer burst, or one that takes longer to come, is a file. */
    private static final double MAX_BURST_SECONDS = 110;

    private static final double MAX_OPENING_SECONDS = 15;
    private static final double MEASURED_SECONDS = 30;
    /** Half the step from 44,100 to 48,000 Hz. */
    private static final double MAX_PACE_ERROR = 0.04;

    private enum Kind {
        UNKNOWN,
        LIVE,
        FILE
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Piece(short[] samples, double arrival) {}

    private final int rate;
    private final Chunker chunker;
    private final Consumer<String> warnings;
    private final List<Piece> held = new ArrayList<>();
    private Kind kind = Kind.UNKNOWN;
    private long heldSamples;
    private double windowStart = Double.NaN;
    private double windowAudio;
    private double lastArrival;
    private double lastPause;
    private boolean measured;

    FeedPace(int rate, Chunker chunker, Consumer<String> warnings) {
        this.rate = rate;
        this.chunker = chunker;
        this.warnings = warnings;
    }

    void accept(short[] samples, int offset, int length, double arrival) {
        if (kind == Kind.UNKNOWN) {
            held.add(new Piece(Arrays.copyOfRange(samples, offset, offset + length), arrival));
            heldSamples += length;
            judge((double) length / rate, arrival);
        } else if (kind == Kind.LIVE) {
            chunker.accept(samples, offset, length, arrival);
            measure((double) length / rate, arrival);
        } else if (!Thread.currentThread().isInterrupted()) {
            // Once it is stopped it cannot wait, and would send audio of the future.
            chunker.accept(samples, offset, length, now());
            LockSupport.parkNanos(
                    Math.round(Math.min(chunker.secondsEarly(now()), 1.0 + (double) length / rate) * 1e9));
        }
    }

    /** The audio has ended. What is held came all at once, unless it is too little to tell. */
    void finish() {
        if (kind == Kind.UNKNOWN && !held.isEmpty()) {
            decide(heldSamples > MAX_LIVE_PACE * WINDOW_SECONDS * rate ? Kind.FILE : Kind.LIVE);
        }
        chunker.finish();
    }

    private void judge(double seconds, double arrival) {
        windowStart = Double.isNaN(windowStart) ? arrival : windowStart;
        double elapsed = Math.abs(arrival - windowStart);
        if (elapsed >= WINDOW_SECONDS) {
            boolean live = windowAudio <= MAX_LIVE_PACE * elapsed;
            windowStart = arrival;
            windowAudio = 0;
            if (live) {
                decide(Kind.LIVE);
                return;
            }
        }
        windowAudio += seconds;
        if (heldSamples > MAX_BURST_SECONDS * rate || arrival - held.get(0).arrival() > MAX_OPENING_SECONDS) {
            decide(Kind.FILE);
        }
    }

    private void decide(Kind found) {
        kind = found;
        if (found == Kind.FILE) {
            warnings.accept(
                    "the audio comes faster than it plays, so it is played from now on at its own pace. If it is"
                            + " live, check its sample rate; if it is a recording, use 'spinwatch recording add'");
            chunker.stamp(now());
        }
        for (Piece piece : held) {
            accept(piece.samples(), 0, piece.samples().length, piece.arrival());
        }
        held.clear();
    }

    /** A wrong sample rate finds no track, and would otherwise show only as small gaps. */
    private void measure(double seconds, double arrival) {
        windowAudio += seconds;
        lastPause = Math.abs(arrival - lastArrival) > WINDOW_SECONDS ? arrival : lastPause;
        // A burst follows a pause.
        if (arrival - lastPause < 2 * WINDOW_SECONDS) {
            windowStart = arrival;
            windowAudio = 0;
        }
        lastArrival = arrival;
        if (!measured && arrival - windowStart >= MEASURED_SECONDS) {
            measured = true;
            double pace = windowAudio / (arrival - windowStart);
            if (Math.abs(pace - 1) > MAX_PACE_ERROR) {
                warnings.accept(String.format(
                        Locale.ROOT,
                        "the audio comes at %.2f times the pace at which it plays; check its sample rate",
                        pace));
            }
        }
    }

    private static double now() {
        return System.currentTimeMillis() / 1e3;
    }
}
