package org.spinwatch.ingest.source;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A time limit that, unlike a socket's, can be lifted once a stream has begun. For one thread. */
final class Alarm {
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "request-alarms");
        thread.setDaemon(true);
        return thread;
    });

    static {
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private Runnable action = () -> {};
    private @Nullable Future<?> pending;
    private volatile boolean rang;

    /** Replaces what was set before. With 0 seconds it never rings. */
    void set(double seconds, Runnable newAction) {
        action = newAction;
        putOff(seconds);
        rang = false;
    }

    void putOff(double seconds) {
        if (pending != null) {
            pending.cancel(false);
        }
        Runnable due = action;
        Runnable ring = () -> {
            rang = true;
            due.run();
        };
        pending = seconds == 0 ? null : TIMER.schedule(ring, Math.round(seconds * 1e3), TimeUnit.MILLISECONDS);
    }

    boolean rang() {
        return rang;
    }
}
