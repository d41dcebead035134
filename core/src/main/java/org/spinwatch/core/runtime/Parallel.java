package org.spinwatch.core.runtime;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works through files on all cores. */
public final class Parallel {
    /** Enough for the fingerprint of a file of ten hours. */
    private static final long HEAP_PER_THREAD = 150L << 20;

    private Parallel() {}

    /**
     * Hands {@code results} each item's result, in order and on the calling thread. The first exception ends the work,
     * and is thrown once the items under way are done.
     */
    public static <T, R> void map(List<T> items, Function<T, R> work, Consumer<R> results) {
        Runtime runtime = Runtime.getRuntime();
        long threads = Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD);
        ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, threads));
        Queue<Future<R>> pending = new ArrayDeque<>();
        try {
            try {
                items.forEach(item -> pending.add(pool.submit(() -> work.apply(item))));
                while (!pending.isEmpty()) {
                    results.accept(pending.remove().get());
                }
            } finally {
                pending.forEach(future -> future.cancel(false));
                pool.shutdown();
                pool.awaitTermination(1, TimeUnit.HOURS);
            }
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
}
