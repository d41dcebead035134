package org.spinwatch.archive.store;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.Role;

/** Keeps up with where the audio lies, so that the first listener after a start, or a quiet week, does not wait. */
public final class BlockIndexWarmer implements Role {
    private final KeptAudio kept;
    private final ScheduledExecutorService reader = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "reels");
        thread.setDaemon(true);
        return thread;
    });

    public BlockIndexWarmer(KeptAudio kept) {
        this.kept = kept;
    }

    @Override
    public void start() {
        var unused = reader.scheduleWithFixedDelay(this::keepUp, 0, 1, TimeUnit.MINUTES);
    }

    private void keepUp() {
        try {
            kept.settle();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(BlockIndexWarmer.class).debug("Cannot read where the kept audio lies", e);
        }
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void close() {
        reader.shutdownNow();
    }
}
