package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SupervisorTest {
    @Test
    void eachStepOfTheClockIsNoticedOnce() {
        List<Long> steps = new CopyOnWriteArrayList<>();
        AtomicLong offset = new AtomicLong();
        try (Supervisor supervisor = new Supervisor(
                List.of(),
                millis -> steps.add(Math.round(millis / 1e3)),
                () -> System.nanoTime() / 1_000_000 + offset.get())) {
            offset.addAndGet(3_600_000);
            await().atMost(PATIENCE).until(() -> steps.size() >= 1);
            offset.addAndGet(-90_000);
            await().atMost(PATIENCE).until(() -> steps.size() >= 2);

            assertThat(steps).containsExactly(3_600L, -90L);
            assertThat(supervisor.failure()).isEmpty();
        }
    }
}
