package org.spinwatch.core.runtime;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A {@link Role}'s thread. Whatever escapes from its work becomes its {@link #failure()}, which the role must pass on.
 * Work that recurs loops on {@link #pause} or {@link #active()}. Thread-safe.
 */
public final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    /** What the thread does. To return is no failure. */
    @FunctionalInterface
    public interface Work {
        void run() throws InterruptedException;
    }

    private final Thread thread;
    private final CountDownLatch over = new CountDownLatch(1);
    private volatile @Nullable Throwable failure;

    public Worker(String name, Work work) {
        thread = new Thread(() -> run(work), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Whether the work is to go on: it has neither been told to stop, nor failed. */
    public boolean active() {
        return over.getCount() > 0;
    }

    /** Waits this long, or less if the work is not to go on, and says whether it is. */
    public boolean pause(Duration time) throws InterruptedException {
        return !over.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Whether the thread has started and not yet ended. */
    public boolean alive() {
        return thread.isAlive();
    }

    /** Whether the thread has ended. Its failure is known by then. */
    public boolean ended() {
        return thread.getState() == Thread.State.TERMINATED;
    }

    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Ends the work with a failure. Only the first counts, and none after a stop, which cuts things short. */
    public synchronized void fail(Throwable cause) {
        if (active()) {
            failure = cause;
            over.countDown();
        }
        LOG.debug("The thread {} has stopped", thread.getName(), cause);
    }

    /** Tells the work to stop, and waits at most this long for it to end. */
    public void stop(Duration wait) {
        over.countDown();
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, wait.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Like {@link #stop}, and interrupts whatever the work is waiting for. */
    public void interrupt(Duration wait) {
        over.countDown();
        thread.interrupt();
        stop(wait);
    }

    private void run(Work work) {
        try {
            work.run();
        } catch (Throwable e) {
            fail(e);
        }
    }
}
