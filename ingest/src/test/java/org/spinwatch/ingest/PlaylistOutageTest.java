package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.core.model.EventType.STATION_DOWN;
import static org.spinwatch.core.model.EventType.STATION_UP;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Signals;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.ingest.LiveSegments.Kind;

/** A station in segments is down only once audio is lost. */
class PlaylistOutageTest {
    private byte[] air;

    @TestFactory
    Stream<DynamicTest> eachKindOfList() throws IOException {
        air = Encoding.MP3.stream(Signals.chords(1, 150, RATE), RATE, Tags.NONE);
        Map<String, Monitored.Scene> scenes = new LinkedHashMap<>();
        for (Kind kind : Kind.values()) {
            scenes.put(kind + " whose list fails for 9 s", () -> losesNothing(kind, 9, false));
            scenes.put(kind + " whose whole server fails for 16 s", () -> losesNothing(kind, 16, true));
            scenes.put(kind + " that stays away", () -> goesDown(kind));
        }
        return Monitored.sideBySide(scenes);
    }

    private void losesNothing(Kind kind, int seconds, boolean segmentsToo) throws IOException {
        AtomicReference<Instant> back = new AtomicReference<>(Instant.MIN);
        try (Monitored station = failingUntil(back, new LiveSegments(air, kind, 30), segmentsToo)) {
            station.until(() -> station.secondsHeard() > 10);
            back.set(Instant.now().plusSeconds(seconds));
            station.until(
                    () -> station.chunks.get(station.chunks.size() - 1).time().isAfter(back.get()));

            assertThat(station.events).extracting(Health::type).containsExactly(STATION_UP);
            List<Chunk> chunks = List.copyOf(station.chunks);
            for (int i = 1; i < chunks.size(); i++) {
                assertThat(Duration.between(
                                        chunks.get(i - 1).end(), chunks.get(i).time())
                                .abs())
                        .isLessThan(Duration.ofSeconds(1));
            }
        }
    }

    private void goesDown(Kind kind) throws IOException {
        AtomicReference<Instant> back = new AtomicReference<>(Instant.MIN);
        try (Monitored station = failingUntil(back, new LiveSegments(air, kind, 16), true)) {
            station.until(() -> station.secondsHeard() > 10);
            back.set(Instant.MAX);
            station.until(() -> station.events.size() > 1);

            assertThat(station.events).extracting(Health::type).containsExactly(STATION_UP, STATION_DOWN);
            assertThat(station.events.get(1).reason()).contains("503");
        }
    }

    private static Monitored failingUntil(AtomicReference<Instant> back, LiveSegments live, boolean segmentsToo)
            throws IOException {
        return new Monitored((request, out) -> {
            if (Instant.now().isBefore(back.get())
                    && (segmentsToo || request.path().equals("/"))) {
                LiveSegments.send(out, "503 Busy", new byte[0]);
            } else {
                live.answer(request, out);
            }
        });
    }
}
