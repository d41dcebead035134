package org.spinwatch.dashboard.http;

import java.util.concurrent.Semaphore;

/** Bounds how many long requests of one kind run at once, so that they cannot take all of the server's threads. */
final class Slots {
    private final Semaphore free;
    private final String refusal;

    Slots(int count, String what) {
        free = new Semaphore(count);
        refusal = "at most " + count + " " + what + " run at once; try again shortly";
    }

    Routes.Handler limit(Routes.Handler handler) {
        return request -> {
            if (!free.tryAcquire()) {
                request.context().header("Retry-After", "5");
                throw new Problem(429, refusal);
            }
            try {
                handler.handle(request);
            } finally {
                free.release();
            }
        };
    }
}
