package org.spinwatch.ingest;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.spinwatch.core.model.Chunk;

/**
 * Cuts one connection's samples into chunks, and holds each until its time is known. It drops what would be dated before
 * audio that was sent already: a new connection's burst, and the surplus of a rush. Times are seconds since 1970.
 */
public final class Chunker {
    /** Of a longer burst, the start is dropped. */
    private static final double MAX_HELD_SECONDS = 120;
    /** If audio that was sent lies further ahead than this, the clock has been set back since. */
    private static final double MAX_AHEAD_SECONDS = 5;

    /** Nearly every burst goes back this far. */
    private static final double SEAM_LIKELY_SECONDS = 4;

    private static final double FLOOD_MARK_SECONDS = 0.1;

    private static final int MAX_TITLE_CHARS = 2 * Chunk.MAX_TITLE_CHARS;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Held(long position, String title, short[] samples) {}

    private final int rate;
    private final ReconnectOverlap before;
    private final PrerollDetector suspicion;
    private final Consumer<Chunk> out;
    private final ConnectionTimeline timeline;
    private final Queue<Held> held = new ArrayDeque<>();
    private final short[] pending;
    private final short[] lastSound;
    private long connection;
    private boolean stamped;
    private boolean joined;
    private boolean mayRepeat = true;
    private double firstArrival;
    private long keepFrom;
    private int size;
    private long position;
    private String title = "";
    private double sentUntil;
    private long soundSamples;
    private long sentPosition;
    private long unbrokenFrom;
    private boolean toldLive;

    /** For a source that adds nothing of its own. Its audio from before {@code sentUntil} is dropped. */
    public Chunker(int rate, long connection, double sentUntil, Consumer<Chunk> out) {
        this(rate, connection, new ReconnectOverlap(sentUntil, new short[0]), new PrerollDetector(false), out);
    }

    public Chunker(int rate, long connection, ReconnectOverlap before, PrerollDetector suspicion, Consumer<Chunk> out) {
        this.rate = rate;
        this.connection = connection;
        this.before = before;
        this.sentUntil = before.time();
        this.suspicion = suspicion;
        this.out = out;
        this.timeline = new ConnectionTimeline(suspicion.ofServer());
        this.pending = new short[rate];
        this.lastSound = new short[(int) samples(ReconnectOverlap.SOUND_SECONDS)];
    }

    public void accept(short[] samples, int offset, int length, double now) {
        if (position == 0) {
            firstArrival = now;
        }
        if (!joined && mayRepeat && sentUntil - now > MAX_AHEAD_SECONDS) {
            mayRepeat = false;
            connection = Chunk.repeatingNothing(connection);
        }
        double end = seconds(position + length);
        if (timeline.hidesRush(end, now)) {
            flush(true);
        }
        if (timeline.breaksAt(end, now)) {
            cut();
            release(true, timeline.aheadFrom());
        } else if (suspicion.ofServer() && timeline.turnsAhead(end, now)) {
            cut();
        }
        timeline.arrived(end, now);
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, pending.length - size);
            System.arraycopy(samples, offset + done, pending, size, count);
            done += count;
            size += count;
            position += count;
            if (size == pending.length) {
                cut();
            }
        }
        release(false, timeline.aheadFrom());
    }

    /** The source had nothing to give for this long. */
    void waited(double seconds) {
        timeline.waited(seconds);
    }

    public void title(String text) {
        title = text.substring(0, Math.min(text.length(), MAX_TITLE_CHARS))
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    /** The next sample aired at this time. */
    public void stamp(double time) {
        // Audio that waits for the seam must not move past a gap, or what it repeats would look new.
        flush(stamped && timeline.stepsForward(seconds(position), time));
        stamped = true;
        timeline.stamp(seconds(position), time);
    }

    /** Sends all that it holds. */
    public void finish() {
        timeline.end();
        flush(true);
        if (joined && timeline.flooded() && !held.isEmpty()) {
            markFlood(held.element());
            held.clear();
        }
    }

    /** To a reader that was late, a flood's first second looked on time. A moment in doubt after it says what that was. */
    private void markFlood(Held first) {
        int length = (int) Math.min(first.samples().length, samples(FLOOD_MARK_SECONDS));
        emit(first.position(), sentUntil, first.title(), Arrays.copyOf(first.samples(), length), Chunk.Doubt.RUSHED);
    }

    /** Whether more audio has come at once than any live stream sends. A server's is dropped from then on. */
    boolean flooded() {
        return timeline.flooded();
    }

    /** Whether audio is arriving at its own pace. */
    boolean settled() {
        return timeline.settled();
    }

    /** Whether it has yet to find out if this connection repeats the last one's final sound. */
    boolean seeksSeam() {
        return !joined && before.hasSound() && firstArrival - before.time() < SEAM_LIKELY_SECONDS;
    }

    public double secondsEarly(double now) {
        return timeline.secondsEarly(now);
    }

    /** When the last audio that was sent ended. */
    public double sentUntil() {
        return sentUntil;
    }

    /** Where the next connection should carry on. */
    ReconnectOverlap seam() {
        if (sentUntil == before.time()) {
            return before;
        }
        return new ReconnectOverlap(sentUntil, soundSamples < lastSound.length ? new short[0] : lastSound.clone());
    }

    public static double seconds(Instant time) {
        return time.getEpochSecond() + time.getNano() / 1e9;
    }

    static Instant instant(double seconds) {
        return Instant.ofEpochSecond(0, Math.round(seconds * 1e6) * 1_000);
    }

    private double seconds(long samples) {
        return (double) samples / rate;
    }

    private long samples(double seconds) {
        return Math.round(seconds * rate);
    }

    private long positionAt(double time) {
        return samples(time - timeline.time(0));
    }

    private void cut() {
        if (size > 0) {
            held.add(new Held(position - size, title, Arrays.copyOf(pending, size)));
            size = 0;
            while (seconds(position - held.element().position()) > MAX_HELD_SECONDS) {
                held.remove();
            }
        }
    }

    private void flush(boolean all) {
        cut();
        if (!held.isEmpty()) {
            timeline.settleNow();
            release(all, Double.POSITIVE_INFINITY);
        }
    }

    /** A server's audio from {@code waitFrom} on stays held. */
    private void release(boolean all, double waitFrom) {
        if (!timeline.settled() || held.isEmpty() || (timeline.flooded() && suspicion.ofServer())) {
            return;
        }
        if (!joined && !join(all)) {
            return;
        }
        ConnectionTimeline.Rush rush = timeline.takeRush();
        if (rush != ConnectionTimeline.Rush.NONE) {
            suspicion.rushed(seconds(position));
            keepFrom = rush == ConnectionTimeline.Rush.FAST ? positionAt(sentUntil) : keepFrom;
        }
        while (!held.isEmpty()
                && (!suspicion.ofServer() || seconds(held.element().position()) < waitFrom)) {
            send(held.remove());
        }
    }

    /** Finds where new audio starts, unless it must wait for more. */
    private boolean join(boolean now) {
        long expected = mayRepeat ? positionAt(sentUntil) : 0;
        long reach = samples(ReconnectOverlap.REACH_SECONDS);
        boolean searches = mayRepeat && before.hasSound() && expected + reach > 0;
        if (searches && !now && position - size < expected + reach) {
            return false;
        }
        keepFrom = expected;
        if (searches) {
            long from = Math.max(0, expected - reach - lastSound.length);
            int end = before.endIn(heldSamples(from, expected + reach));
            if (end >= 0) {
                suspicion.trustOpening();
                keepFrom = timeline.join(seconds(from + end), sentUntil) ? from + end : expected;
            }
        }
        if (!stamped) {
            suspicion.burst(Math.max(seconds(positionAt(firstArrival)), timeline.burstEnd()));
        }
        joined = true;
        return true;
    }

    /** With zeros for what it does not hold. */
    private short[] heldSamples(long from, long to) {
        short[] all = new short[(int) (to - from)];
        for (Held piece : held) {
            long first = Math.max(from, piece.position());
            long last = Math.min(to, piece.position() + piece.samples().length);
            if (first < last) {
                System.arraycopy(piece.samples(), (int) (first - piece.position()), all, (int) (first - from), (int)
                        (last - first));
            }
        }
        return all;
    }

    private void send(Held piece) {
        short[] samples = piece.samples();
        long skip = Math.max(0, keepFrom - piece.position());
        if (skip >= samples.length) {
            return;
        }
        short[] kept = skip == 0 ? samples : Arrays.copyOfRange(samples, (int) skip, samples.length);
        long start = piece.position() + skip;
        emit(start, timeline.time(seconds(start)), piece.title(), kept, suspicion.at(seconds(start)));
    }

    private void emit(long start, double time, String heardTitle, short[] kept, Chunk.Doubt doubt) {
        sentUntil = time + seconds(kept.length);
        int fresh = Math.min(kept.length, lastSound.length);
        System.arraycopy(lastSound, fresh, lastSound, 0, lastSound.length - fresh);
        System.arraycopy(kept, kept.length - fresh, lastSound, lastSound.length - fresh, fresh);
        unbrokenFrom = start == sentPosition ? unbrokenFrom : start;
        sentPosition = start + kept.length;
        long liveFrom = Math.max(unbrokenFrom, samples(suspicion.liveFrom()));
        boolean live = liveFrom <= start && doubt != Chunk.Doubt.RUSHED;
        long told = live && (doubt != Chunk.Doubt.NONE || !toldLive) ? liveFrom : Chunk.UNCONFIRMED;
        toldLive |= live;
        soundSamples = doubt == Chunk.Doubt.NONE || live ? soundSamples + kept.length : 0;
        out.accept(new Chunk(rate, connection, start, instant(time), heardTitle, kept, doubt, told));
    }
}
