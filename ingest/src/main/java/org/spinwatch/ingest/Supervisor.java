package org.spinwatch.ingest;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.Worker;

/**
 * Gives up connections that are overdue, and notices when the clock is set. It has a thread of its own, because Kafka's
 * clients time their waits by the wall clock: set that back, and they stand still for as long.
 */
final class Supervisor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration TICK = Duration.ofMillis(200);
    private static final long STEP_MILLIS = 1_000;

    private final Collection<StationReader> readers;
    private final LongConsumer onStep;
    private final LongSupplier wallMillis;
    private final Worker worker = new Worker("ingest-supervisor", this::run);
    private long skewMillis;

    /** {@code readers} is a live view, safe to read from any thread. {@code onStep} is told each step in milliseconds. */
    Supervisor(Collection<StationReader> readers, LongConsumer onStep) {
        this(readers, onStep, System::currentTimeMillis);
    }

    Supervisor(Collection<StationReader> readers, LongConsumer onStep, LongSupplier wallMillis) {
        this.readers = readers;
        this.onStep = onStep;
        this.wallMillis = wallMillis;
        skewMillis = skew();
        worker.start();
    }

    Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
    }

    private void run() throws InterruptedException {
        while (worker.pause(TICK)) {
            watchClock();
            int stations = readers.size();
            readers.forEach(reader -> reader.check(stations));
        }
    }

    private void watchClock() {
        long step = skew() - skewMillis;
        skewMillis += step;
        if (Math.abs(step) >= STEP_MILLIS) {
            LOG.warn(
                    "The clock was set {} by {} s. Times from here on follow it",
                    step < 0 ? "back" : "forward",
                    Math.round(Math.abs(step) / 1e3));
            onStep.accept(step);
        }
    }

    /** How far the wall clock is from the steady one. A pause between the two readings would look like a step. */
    private long skew() {
        while (true) {
            long before = System.nanoTime() / 1_000_000;
            long wall = wallMillis.getAsLong();
            if (System.nanoTime() / 1_000_000 - before < STEP_MILLIS / 10) {
                return wall - before;
            }
        }
    }
}
