package org.spinwatch.archive.rescan;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.UserException;

/** Scans slices on all cores, and gives their plays in the slices' order. */
final class SlicePool implements AutoCloseable {
    /** A matcher, a minute of audio and two consumers' buffers, with room to spare. */
    private static final long HEAP_A_THREAD = 64L << 20;

    /** So many slices a thread are under way or waiting, so that no thread idles between two calls. */
    private static final int AHEAD = 8;

    record Scanned(Slice slice, List<PlayRecord> plays) {}

    private final Iterator<Slice> slices;
    private final Function<Slice, List<PlayRecord>> scan;
    private final int threads;
    private final ExecutorService pool;
    private final Queue<Future<Scanned>> pending = new ArrayDeque<>();

    SlicePool(List<Slice> slices, Function<Slice, List<PlayRecord>> scan) {
        this.slices = slices.iterator();
        this.scan = scan;
        Runtime runtime = Runtime.getRuntime();
        threads = (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_A_THREAD));
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "rescan");
            thread.setDaemon(true);
            return thread;
        });
    }

    boolean isDone() {
        return pending.isEmpty() && !slices.hasNext();
    }

    /** The slices that are finished in that time, or until there are no more. Throws what a scan threw. */
    List<Scanned> gather(Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        List<Scanned> scanned = new ArrayList<>();
        try {
            while (!isDone() && System.nanoTime() - deadline < 0) {
                while (slices.hasNext() && pending.size() < AHEAD * threads) {
                    Slice slice = slices.next();
                    pending.add(pool.submit(() -> new Scanned(slice, scan.apply(slice))));
                }
                scanned.add(pending.element().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
                var unused = pending.remove();
            }
            return scanned;
        } catch (TimeoutException e) {
            return scanned;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UserException("interrupted", e);
        }
    }

    /** Waits for the threads, which must not be in the index when that is closed. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        pool.shutdownNow();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
