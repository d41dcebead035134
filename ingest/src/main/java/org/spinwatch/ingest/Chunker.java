package org.spinwatch.ingest;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.spinwatch.events.Chunk;

/** Cuts one connection's samples into chunks, and holds each until its time is known. Times are seconds since 1970. */
final class Chunker {
    /** Slewing overlaps chunks by less than this. */
    private static final double MIN_OVERLAP_SECONDS = 0.1;
    /** No burst is longer. */
    private static final double MAX_OVERLAP_SECONDS = 120;
    /** If audio that was sent lies further ahead than this, the clock has been set back since. */
    private static final double MAX_AHEAD_SECONDS = 5;
    /** The same for a sender's own stamps, which may be a minute ahead. */
    private static final double MAX_STAMPED_AHEAD_SECONDS = 65;

    private static final int MAX_TITLE_CHARS = 2 * Chunk.MAX_TITLE_CHARS;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Held(long position, String title, short[] samples) {}

    private final int rate;
    private final Consumer<Chunk> out;
    private final Timeline timeline = new Timeline();
    private final Queue<Held> held = new ArrayDeque<>();
    private final short[] pending;
    private long connection;
    private boolean stamped;
    private boolean mayRepeat = true;
    private int size;
    private long position;
    private String title = "";
    private double sentUntil;

    /** Audio from before {@code sentUntil} is dropped: a new connection's burst repeats the old one's last seconds. */
    Chunker(int rate, long connection, double sentUntil, Consumer<Chunk> out) {
        this.rate = rate;
        this.connection = connection;
        this.sentUntil = sentUntil;
        this.out = out;
        this.pending = new short[rate];
    }

    void accept(short[] samples, int offset, int length, double now) {
        if (mayRepeat && sentUntil - now > (stamped ? MAX_STAMPED_AHEAD_SECONDS : MAX_AHEAD_SECONDS)) {
            mayRepeat = false;
            connection = Chunk.repeatingNothing(connection);
        }
        double end = seconds(position + length);
        if (timeline.breaksAt(end, now)) {
            cut();
            release();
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
        release();
    }

    void title(String text) {
        title = text.substring(0, Math.min(text.length(), MAX_TITLE_CHARS))
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    /** The next sample aired at this time. */
    void stamp(double time) {
        finish();
        stamped = true;
        timeline.stamp(seconds(position), time);
    }

    /** Sends all that it holds. */
    void finish() {
        cut();
        if (!held.isEmpty()) {
            timeline.settleNow();
            release();
        }
    }

    double secondsEarly(double now) {
        return timeline.secondsEarly(now);
    }

    /** When the last audio that was sent ended. */
    double sentUntil() {
        return sentUntil;
    }

    static double seconds(Instant time) {
        return time.getEpochSecond() + time.getNano() / 1e9;
    }

    static Instant instant(double seconds) {
        return Instant.ofEpochSecond(0, Math.round(seconds * 1e6) * 1_000);
    }

    private double seconds(long samples) {
        return (double) samples / rate;
    }

    private void cut() {
        if (size > 0) {
            held.add(new Held(position - size, title, Arrays.copyOf(pending, size)));
            size = 0;
        }
    }

    private void release() {
        while (timeline.settled() && !held.isEmpty()) {
            Held next = held.remove();
            short[] samples = next.samples();
            double overlap = sentUntil - timeline.time(seconds(next.position()));
            boolean repeats = mayRepeat && overlap > MIN_OVERLAP_SECONDS && overlap <= MAX_OVERLAP_SECONDS;
            int skip = repeats ? (int) Math.round(overlap * rate) : 0;
            if (skip < samples.length) {
                double time = timeline.time(seconds(next.position() + skip));
                short[] kept = skip == 0 ? samples : Arrays.copyOfRange(samples, skip, samples.length);
                sentUntil = time + seconds(kept.length);
                // A connection never repeats itself, so from here on a step back is a clock's doing.
                mayRepeat = false;
                out.accept(new Chunk(rate, connection, next.position() + skip, instant(time), next.title(), kept));
            }
        }
    }
}
