package org.spinwatch.alerts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.spinwatch.alerts.rules.Delivery;

/** When a delivery is tried again: the delays that Standard Webhooks suggests, each up to a tenth longer. */
final class RetrySchedule {
    private static final List<Duration> DELAYS = List.of(
            Duration.ofSeconds(5),
            Duration.ofMinutes(5),
            Duration.ofMinutes(30),
            Duration.ofHours(2),
            Duration.ofHours(5),
            Duration.ofHours(10),
            Duration.ofHours(14),
            Duration.ofHours(20),
            Duration.ofHours(24));

    private RetrySchedule() {}

    /** The delivery after an attempt that failed: due again, or given up. */
    static Delivery after(Delivery delivery, Outcome outcome, Instant now) {
        int attempts = delivery.attempts() + 1;
        if (outcome.gone() || outcome.hopeless() || attempts > DELAYS.size()) {
            return delivery.with(Delivery.State.FAILED, attempts, now, outcome.error());
        }
        long delay = DELAYS.get(attempts - 1).toMillis();
        long jittered = delay + ThreadLocalRandom.current().nextLong(delay / 10);
        Instant due = now.plusMillis(Math.max(jittered, outcome.retryAfter().toMillis()));
        return delivery.with(Delivery.State.PENDING, attempts, due, outcome.error());
    }
}
