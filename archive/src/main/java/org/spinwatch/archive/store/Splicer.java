package org.spinwatch.archive.store;

import java.time.Duration;
import java.time.Instant;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;

/**
 * Lays chunks out as one run of samples. Their times follow the wall clock, not the count of samples, so they are
 * joined without a seam until the two have drifted apart by {@link Stretch#SLACK}.
 */
public final class Splicer {
    /** That many samples of a chunk, from {@code offset} on, belong at {@code position}. */
    public record Piece(long position, int offset, int length) {}

    private final Instant start;
    private final int rate;
    private final long length;
    private long filled;

    public Splicer(Stretch stretch, int rate) {
        start = stretch.start();
        this.rate = rate;
        length = Math.max(0, sampleAt(stretch.end()));
    }

    /** How many samples the stretch has. */
    public long length() {
        return length;
    }

    /** Places the next chunk after all that came before it. The piece may be empty. */
    public Piece place(Chunk chunk) {
        long at = sampleAt(chunk.time());
        if (filled > 0 && Math.abs(at - filled) * 1000 < Stretch.SLACK.toMillis() * rate) {
            at = filled;
        }
        long from = Math.max(at, filled);
        long until = Math.min(length, at + chunk.samples().length);
        if (from >= until || chunk.sampleRate() != rate) {
            return new Piece(filled, 0, 0);
        }
        filled = until;
        return new Piece(from, (int) (from - at), (int) (until - from));
    }

    private long sampleAt(Instant time) {
        Duration since = Duration.between(start, time);
        return Math.round((since.toSeconds() + since.toNanosPart() / 1e9) * rate);
    }
}
