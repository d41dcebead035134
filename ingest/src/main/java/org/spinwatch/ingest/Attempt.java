package org.spinwatch.ingest;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.ingest.source.Listener;
import org.spinwatch.ingest.source.StreamOpener;

/** One connection to a station, from its first request until it ends or is given up. */
final class Attempt implements Listener {
    static final String FLOOD = "the server sends a file as fast as it is read, not a live stream";

    /** How long past its deadline a connection is kept while it is not known how long the station's pauses are. */
    private static final double GRACE_SECONDS = 20;

    private static final double MAX_WAIT_SECONDS = 1;
    private static final double PROOF_SECONDS = 2;
    /** A second connection is made when new audio comes this long after the first, so that its burst starts later. */
    private static final double SECOND_CONNECTION_SECONDS = 2;
    /** This near its deadline, a connection has the line to itself again. */
    private static final double STARVED_SECONDS = 2;

    private final StreamOpener tuner;
    private final int rate;
    private final int failures;
    private final Consumer<Chunk> out;
    private final ReconnectOverlap before;
    private final PrerollDetector suspicion = new PrerollDetector(true);
    private final Chunker chunker;
    private final double began = uptime();
    private final ConnectionDeadline deadline;
    private final ServerHistory history;
    private final CrossCheck crossCheck;
    private boolean recorded;
    private boolean displaced;
    private volatile double windowSeconds;
    private volatile boolean segmented;
    private volatile boolean crowded;
    private volatile double firstAudio;
    private volatile double lastAudio;
    private volatile double audioSeconds;
    private volatile @Nullable String givenUp;

    /** A station's first connection. */
    Attempt(String url, int rate, Consumer<Chunk> out) {
        this(new StreamOpener(url, rate, 0), rate, 0, ReconnectOverlap.NONE, 0, new ServerHistory(), out);
    }

    private Attempt(
            StreamOpener tuner,
            int rate,
            int failures,
            ReconnectOverlap before,
            double pause,
            ServerHistory history,
            Consumer<Chunk> out) {
        this.tuner = tuner;
        this.rate = rate;
        this.failures = failures;
        this.before = before;
        this.out = out;
        this.history = history;
        this.crossCheck = new CrossCheck(rate, began, suspicion, history);
        this.deadline = new ConnectionDeadline(began, pause);
        this.chunker = new Chunker(rate, ThreadLocalRandom.current().nextLong(), before, suspicion, out);
    }

    /** The connection after this one, which knows what this one has learnt. */
    Attempt next(int failuresInARow) {
        return new Attempt(
                tuner.next(failuresInARow), rate, failuresInARow, chunker.seam(), deadline.pause(), history, out);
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
            displaced = audioSeconds > 0 && givenUp == null && crossCheck.broke(uptime());
            crossCheck.close();
            chunker.finish();
        }
        String cause = givenUp;
        return cause == null ? reason : cause;
    }

    /** Says why the station is down if the deadline has passed, and ends the connection unless it has grace. For any thread. */
    @Nullable
    String checkDeadline() {
        double now = uptime();
        double overdue = deadline.secondsOverdue(now);
        if (overdue <= 0 || givenUp != null) {
            return null;
        }
        boolean stalled = now - lastAudio > ConnectionDeadline.PATIENCE_SECONDS / 2;
        String reason = audioSeconds == 0
                ? "no audio came within " + Math.round(now - began) + " s of connecting"
                : stalled ? "the stream has stalled" : "audio arrives more slowly than it plays";
        // Waiting long for a server that says nothing puts off the next try, so that is done only now and then.
        boolean grace = audioSeconds == 0 ? segmented || failures % 3 == 2 : secondsOnAir() < PROOF_SECONDS;
        if (!grace || overdue > GRACE_SECONDS) {
            giveUp(reason);
        }
        return reason;
    }

    /** Says how many stations the process has. For any thread. */
    void among(int stations) {
        crowded = stations >= ReadPacer.FROM_STATIONS;
    }

    /** Sees whether a second connection has shown this one to be live. For any thread. */
    void reviewDoubt() {
        double now = uptime();
        crossCheck.review(isStarved(now), crowded, now);
    }

    void cancel() {
        tuner.cancel();
    }

    boolean gaveUp() {
        return givenUp != null;
    }

    /** Whether the server may have ended it only because a second connection came. */
    boolean displaced() {
        return displaced;
    }

    /** For how long a segment stays in the station's playlist; 0 for a stream. */
    double windowSeconds() {
        return windowSeconds;
    }

    /** When audio last came, by {@link #uptime()}. */
    double lastAudio() {
        return lastAudio;
    }

    /** Whether enough audio has come, fast enough, to call the station up. */
    boolean proven() {
        return audioSeconds >= Math.max(PROOF_SECONDS, 0.8 * secondsOnAir()) && deadline.secondsOverdue(uptime()) <= 0;
    }

    /** For how long it gave audio, by the clock. */
    double secondsOnAir() {
        return lastAudio - firstAudio;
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
        deadline.heard(seconds, uptime);
        lastAudio = uptime;
        audioSeconds += seconds;
        chunker.accept(samples, offset, length, now);
        if (chunker.flooded()) {
            giveUp(FLOOD);
        }
        crossCheck.heard(samples, offset, length, chunker.settled(), uptime);
        if (crossCheck.wantsSecondConnection(uptime)
                && secondsOnAir() >= SECOND_CONNECTION_SECONDS
                && proven()
                && !isStarved(uptime)
                && !chunker.seeksSeam()) {
            Optional<Instant> asFarBack = heardUntil().map(time -> time.plusMillis(Math.round((uptime - began) * 1e3)));
            crossCheck.open(tuner.beside(), segmented, asFarBack, uptime);
        }
        // A stream is never held to the clock: the pace at which it comes is all that tells when it aired.
        double early = recorded ? chunker.secondsEarly(now) : 0;
        if (early > 0) {
            LockSupport.parkNanos(Math.round(Math.min(early, MAX_WAIT_SECONDS) * 1e9));
        }
    }

    @Override
    public void waited(double seconds) {
        double rest = crowded ? ReadPacer.after(seconds, chunker.settled(), ThreadLocalRandom.current()) : 0;
        if (rest > 0) {
            LockSupport.parkNanos(Math.round(rest * 1e9));
        }
        chunker.waited(seconds + rest);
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
        deadline.segmented(seconds, uptime());
    }

    @Override
    public void window(double seconds) {
        windowSeconds = seconds;
    }

    @Override
    public void recorded() {
        recorded = true;
        suspicion.trustOpening();
    }

    @Override
    public void diverted() {
        suspicion.file();
    }

    @Override
    public Optional<Instant> heardUntil() {
        return before.time() == 0 ? Optional.empty() : Optional.of(Chunker.instant(before.time()));
    }

    private boolean isStarved(double now) {
        return deadline.secondsOverdue(now) > -STARVED_SECONDS;
    }

    private void giveUp(String reason) {
        givenUp = reason;
        tuner.cancel();
    }

    /** Seconds on a steady clock. */
    static double uptime() {
        return System.nanoTime() / 1e9;
    }
}
