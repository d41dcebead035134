package org.spinwatch.stream.monitor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;

/** Says how each of a station's chunks joins the audio before it. */
final class Continuity {
    /** Time stamps within one connection that are out by less than this are the clock's doing, not a loss. */
    private static final double SLACK_SECONDS = 1;

    /** The longest burst that ingest dates back on connecting. A longer step back means that a clock was set. */
    private static final double LONGEST_REPEAT_SECONDS = 120;

    private long connection;
    private long nextPosition;
    private @Nullable Instant end;

    /** When the audio so far ends, or null before the first chunk. */
    @Nullable
    Instant end() {
        return end;
    }

    /** Samples missing before the chunk or, if negative, samples at its start that have been heard already. */
    long missingBefore(Chunk chunk) {
        if (end == null) {
            return 0;
        }
        Duration step = Duration.between(end, chunk.time());
        double seconds = step.toSeconds() + step.toNanosPart() / 1e9;
        long byTime = Math.round(seconds * chunk.sampleRate());
        if (chunk.connection() == connection) {
            long byCount = chunk.position() - nextPosition;
            boolean agree = Math.abs((double) byTime - byCount) < SLACK_SECONDS * chunk.sampleRate();
            return agree ? byCount : Math.max(0, byTime);
        }
        boolean isNew =
                seconds < -LONGEST_REPEAT_SECONDS || chunk.connection() == Chunk.repeatingNothing(chunk.connection());
        return isNew ? Math.max(0, byTime) : byTime;
    }

    void advance(Chunk chunk) {
        connection = chunk.connection();
        nextPosition = chunk.position() + chunk.samples().length;
        end = chunk.end();
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(connection);
        out.writeLong(nextPosition);
        Saved.writeTime(out, end);
    }

    void read(DataInput in) throws IOException {
        connection = in.readLong();
        nextPosition = in.readLong();
        end = Saved.readTime(in);
    }
}
