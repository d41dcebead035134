package org.spinwatch.ingest;

import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.spinwatch.codec.Signals;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Station;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** A server on loopback, a reader that listens to it in real time, and all that the reader sends. */
final class Monitored implements AutoCloseable {
    final List<Event.Health> events = new CopyOnWriteArrayList<>();
    final List<Chunk> chunks = new CopyOnWriteArrayList<>();

    private final LoopbackServer server;
    private final StationReader reader;

    /** One station's story. */
    interface Scene {
        void play() throws IOException;
    }

    Monitored(LoopbackServer.Handler handler) throws IOException {
        server = new LoopbackServer(handler);
        reader = new StationReader(
                new Station("fm", server.url("/"), null, null, null, List.of()),
                Signals.RATE,
                record -> {
                    if (record.topic().equals(Topics.AUDIO)) {
                        chunks.add(Chunk.decode(record.value()));
                    } else {
                        events.add((Event.Health) Event.decode(record.value()));
                    }
                },
                new SimpleMeterRegistry());
        reader.start();
    }

    /** Plays them all at once, since they spend their time waiting. */
    static Stream<DynamicTest> sideBySide(Map<String, Scene> scenes) {
        ExecutorService threads = Executors.newCachedThreadPool();
        List<DynamicTest> tests = scenes.entrySet().stream()
                .map(scene -> {
                    Future<?> played = threads.submit(() -> {
                        scene.getValue().play();
                        return null;
                    });
                    return DynamicTest.dynamicTest(scene.getKey(), played::get);
                })
                .toList();
        threads.shutdown();
        return tests.stream();
    }

    /** Supervises the reader until then. */
    void until(Callable<Boolean> condition) {
        await().dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(300))
                .atMost(Duration.ofMinutes(2))
                .until(() -> {
                    reader.check(1);
                    return condition.call();
                });
    }

    double secondsHeard() {
        return chunks.stream().mapToDouble(chunk -> chunk.samples().length).sum() / Signals.RATE;
    }

    @Override
    public void close() throws IOException {
        reader.stop();
        server.close();
        try {
            reader.awaitStop(Duration.ofMinutes(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
