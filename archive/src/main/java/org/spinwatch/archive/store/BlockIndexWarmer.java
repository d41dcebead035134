package org.spinwatch.archive.store;

import java.time.Duration;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.Worker;

/** Keeps up with where the audio lies, so that the first listener after a start, or a quiet week, does not wait. */
public final class BlockIndexWarmer implements Role {
    private static final Duration PAUSE = Duration.ofMinutes(1);

    private final KeptAudio kept;
    private final Worker worker = new Worker("reels", this::keepUp);

    public BlockIndexWarmer(KeptAudio kept) {
        this.kept = kept;
    }

    @Override
    public void start() {
        worker.start();
    }

    private void keepUp() throws InterruptedException {
        do {
            try {
                kept.settle();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(BlockIndexWarmer.class).debug("Cannot read where the kept audio lies", e);
            }
        } while (worker.pause(PAUSE));
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
    }
}
