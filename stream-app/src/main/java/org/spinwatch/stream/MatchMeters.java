package org.spinwatch.stream;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;

/** What the matcher tells Prometheus. Work that is done again after an aborted transaction is counted again. */
final class MatchMeters {
    private record Flag(AtomicBoolean raised, Gauge gauge) {}

    private final MeterRegistry registry;
    private final Counter audio;
    private final Counter unreadable;
    private final Timer delay;
    private final Map<String, Flag> deadAir = new ConcurrentHashMap<>();

    MatchMeters(MeterRegistry registry) {
        this.registry = registry;
        audio = Counter.builder("spinwatch.matcher.audio")
                .baseUnit("seconds")
                .description("Audio matched")
                .register(registry);
        unreadable = Counter.builder("spinwatch.matcher.unreadable")
                .description("Records set aside")
                .register(registry);
        delay = Timer.builder("spinwatch.detection.delay")
                .description("From the start of a play to its announcement")
                .serviceLevelObjectives(IntStream.of(2, 3, 4, 5, 6, 8, 10, 15, 30, 60)
                        .mapToObj(Duration::ofSeconds)
                        .toArray(Duration[]::new))
                .register(registry);
    }

    void matched(String station, Chunk chunk, boolean dead) {
        audio.increment((double) chunk.samples().length / chunk.sampleRate());
        deadAir.computeIfAbsent(station, this::deadAirFlag).raised().set(dead);
    }

    void emitted(Event event) {
        registry.counter("spinwatch.matcher.events", "type", event.type().text())
                .increment();
        if (event.type() == EventType.PLAY_STARTED) {
            delay.record(Duration.between(event.time(), Instant.now()));
        }
    }

    void unreadable() {
        unreadable.increment();
    }

    /** The station has stopped, or moved to another matcher. */
    void forget(String station) {
        Flag flag = deadAir.remove(station);
        if (flag != null) {
            registry.remove(flag.gauge());
        }
    }

    private Flag deadAirFlag(String station) {
        AtomicBoolean raised = new AtomicBoolean();
        return new Flag(
                raised,
                Gauge.builder("spinwatch.station.dead.air", () -> raised.get() ? 1 : 0)
                        .description("1 while the station sends silence")
                        .tag("station", station)
                        .register(registry));
    }
}
