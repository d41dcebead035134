package org.spinwatch.stream.monitor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;

/** Notices when a station sends nothing but silence, and when that ends. */
final class DeadAir {
    /** Longer than the pauses in speech and between the movements of a symphony. */
    private static final double SECONDS = 15;

    /** -55 dBFS: above the noise of an idle studio link, below quiet music. */
    private static final double QUIET_RMS = 32_768 * Math.pow(10, -55 / 20.0);

    private @Nullable Instant quietSince;
    private double quietSeconds;

    boolean isDead() {
        return quietSeconds >= SECONDS;
    }

    Optional<Health> accept(String station, Chunk chunk) {
        boolean wasDead = isDead();
        if (!isQuiet(chunk.samples())) {
            quietSince = null;
            quietSeconds = 0;
            return wasDead ? Optional.of(Health.audioBack(station, chunk.time())) : Optional.empty();
        }
        if (quietSince == null) {
            quietSince = chunk.time();
        }
        quietSeconds += (double) chunk.samples().length / chunk.sampleRate();
        return isDead() && !wasDead ? Optional.of(Health.deadAir(station, quietSince)) : Optional.empty();
    }

    /** Silence on both sides of a gap says nothing of the time between. */
    void gap() {
        if (!isDead()) {
            quietSince = null;
            quietSeconds = 0;
        }
    }

    /** Measured about the mean, since a dead input may rest at any level. */
    private static boolean isQuiet(short[] samples) {
        long sum = 0;
        long squares = 0;
        for (short sample : samples) {
            sum += sample;
            squares += (long) sample * sample;
        }
        double mean = (double) sum / samples.length;
        return (double) squares / samples.length - mean * mean < QUIET_RMS * QUIET_RMS;
    }

    void write(DataOutput out) throws IOException {
        Saved.writeTime(out, quietSince);
        out.writeDouble(quietSeconds);
    }

    void read(DataInput in) throws IOException {
        quietSince = Saved.readTime(in);
        quietSeconds = in.readDouble();
    }
}
