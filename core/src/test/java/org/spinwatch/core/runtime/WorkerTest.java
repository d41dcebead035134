package org.spinwatch.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerTest {
    private static final Duration FOR_EVER = Duration.ofDays(1);

    @Test
    void whateverEscapesIsItsFailure() throws InterruptedException {
        List<Worker.Work> faults = List.of(
                () -> {
                    throw new IllegalStateException("escaped");
                },
                () -> {
                    throw new OutOfMemoryError("escaped");
                },
                () -> {
                    throw new InterruptedException("escaped");
                });
        for (Worker.Work fault : faults) {
            Worker worker = new Worker("test", fault);
            worker.start();

            assertThat(worker.pause(FOR_EVER)).isFalse();
            assertThat(worker.failure().orElseThrow()).hasMessage("escaped");
        }
    }

    @Test
    void whatAStopCutsShortIsNoFailure() {
        Worker worker = new Worker("test", new CountDownLatch(1)::await);
        worker.start();
        worker.stop(Duration.ZERO);
        assertThat(worker.active()).isFalse();
        assertThat(worker.alive()).isTrue();

        worker.interrupt(FOR_EVER);

        assertThat(worker.ended()).isTrue();
        assertThat(worker.failure()).isEmpty();
    }

    @Test
    void theFirstFailureCountsAndOutlastsAStop() throws InterruptedException {
        Worker worker = new Worker("test", () -> {});
        assertThat(worker.pause(Duration.ZERO)).isTrue();

        worker.fail(new UserException("first"));
        worker.fail(new UserException("second"));
        worker.stop(FOR_EVER);

        assertThat(worker.failure().orElseThrow()).hasMessage("first");
    }
}
