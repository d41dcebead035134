package org.spinwatch.alerts;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Cuts an attempt short, which a socket's timeout does not do for a server that answers byte by byte. */
final class SendDeadline implements AutoCloseable {
    private final Duration limit;
    private final CompletableFuture<Boolean> passed = new CompletableFuture<>();

    SendDeadline(Duration limit) {
        this.limit = limit;
        passed.completeOnTimeout(true, limit.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Runs {@code abort} when the time is up or the attempt is over, whichever is first. */
    @SuppressWarnings("FutureReturnValueIgnored") // An abort has nothing to report.
    void atEnd(Runnable abort) {
        passed.thenRunAsync(abort);
    }

    /** The outcome of an attempt that threw. */
    Outcome explain(Exception failure) {
        return passed.getNow(false)
                ? Outcome.failed("no answer within " + limit.toSeconds() + " s")
                : Outcome.failed(failure);
    }

    @Override
    public void close() {
        passed.complete(false);
    }
}
