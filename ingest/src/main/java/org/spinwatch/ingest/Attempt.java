package org.spinwatch.ingest;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Chunk;
import org.spinwatch.ingest.source.Listener;
import org.spinwatch.ingest.source.Tuner;

/**
 * One connection to a station, and its deadline. Each second of audio moves the deadline on by a second, but never
 * more than the patience ahead: so a stall runs out after that long, and a trickle a little later.
 */
final class Attempt implements Listener {
    private static final double PATIENCE_SECONDS = 10;
    /** How long after it was due an HLS segment may come. */
    private static final double SEGMENT_LATE_SECONDS = 8;
    /** What a second of audio earns. Above 1, so that a slow clock or a past stall is forgiven. */
    private static final double CREDIT = 1.05;

    private static final double MAX_WAIT_SECONDS = 1;
    private static final double PROOF_SECONDS = 2;

    private final Tuner tuner;
    private final Chunker chunker;
    private final int rate;
    private final double began = uptime();
    private double patience = PATIENCE_SECONDS;
    private boolean segmented;
    private boolean recorded;
    private double firstAudio;
    private volatile double lastAudio;
    private volatile double audioSeconds;
    private volatile double deadline;
    private volatile @Nullable String givenUp;

    Attempt(Tuner tuner, int rate, double sentUntil, Consumer<Chunk> out) {
        this.tuner = tuner;
        this.rate = rate;
        this.deadline = began + patience;
        this.chunker = new Chunker(rate, ThreadLocalRandom.current().nextLong(), sentUntil, out);
    }

    /** Listens for as long as it can, and says why that ended. */
    String run() {
        String reason;
        try {
            tuner.play(this);
            reason = audioSeconds > 0 ? "the server ended the stream" : "the server sent no audio";
        } catch (IOException e) {
            reason = e.getMessage() == null ? "the connection broke" : e.getMessage();
        } finally {
            chunker.finish();
        }
        String cause = givenUp;
        return cause == null ? reason : cause;
    }

    /** Ends the connection if its deadline has passed, and then says why. For any thread. */
    @Nullable
    String giveUpIfOverdue() {
        double now = uptime();
        if (now <= deadline || givenUp != null) {
            return null;
        }
        boolean stalled = now - lastAudio > PATIENCE_SECONDS / 2;
        givenUp = audioSeconds == 0
                ? "no audio came within " + Math.round(now - began) + " s of connecting"
                : stalled ? "the stream has stalled" : "audio arrives more slowly than it plays";
        tuner.cancel();
        return givenUp;
    }

    void cancel() {
        tuner.cancel();
    }

    boolean gaveUp() {
        return givenUp != null;
    }

    /** Whether enough audio has come, fast enough, to call the station up. */
    boolean proven() {
        return audioSeconds >= Math.max(PROOF_SECONDS, 0.8 * (lastAudio - firstAudio));
    }

    /** For how long it gave audio, by the clock. */
    double secondsOnAir() {
        return lastAudio - firstAudio;
    }

    double sentUntil() {
        return chunker.sentUntil();
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the station's thread writes.
    public void accept(short[] samples, int offset, int length) {
        double uptime = uptime();
        double now = System.currentTimeMillis() / 1e3;
        if (audioSeconds == 0) {
            firstAudio = uptime;
            if (recorded) {
                chunker.stamp(now);
            }
        }
        double seconds = (double) length / rate;
        deadline = audioSeconds == 0 ? uptime + patience : Math.min(uptime + patience, deadline + CREDIT * seconds);
        lastAudio = uptime;
        audioSeconds += seconds;
        chunker.accept(samples, offset, length, now);
        double early = segmented ? 0 : chunker.secondsEarly(now);
        if (early > 0) {
            LockSupport.parkNanos(Math.round(Math.min(early, MAX_WAIT_SECONDS) * 1e9));
        }
    }

    @Override
    public void title(String title) {
        chunker.title(title);
    }

    @Override
    public void stamp(Instant time) {
        chunker.stamp(Chunker.seconds(time));
    }

    @Override
    public void segmented(double seconds) {
        segmented = true;
        patience = Math.max(PATIENCE_SECONDS, seconds + SEGMENT_LATE_SECONDS);
        deadline = uptime() + patience;
    }

    @Override
    public void recorded() {
        recorded = true;
    }

    private static double uptime() {
        return System.nanoTime() / 1e9;
    }
}
