package org.spinwatch.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.join;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.core.model.EventType.STATION_DOWN;
import static org.spinwatch.core.model.EventType.STATION_UP;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.spinwatch.codec.Encoding;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

class StationReaderTest {
    private static final byte[] OK = "HTTP/1.0 200 OK\r\n\r\n".getBytes(UTF_8);
    private static byte[] mp3;

    private final List<Health> events = new CopyOnWriteArrayList<>();
    private final List<Chunk> chunks = new CopyOnWriteArrayList<>();
    private final List<StationReader> readers = new ArrayList<>();
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final Broadcast broadcast =
            new Broadcast(mp3, 128_000, Instant.now().minusSeconds(10), at -> "On air");

    @BeforeAll
    static void encode() throws IOException {
        mp3 = stream(Encoding.MP3, 440, 30);
    }

    @AfterEach
    void stop() throws InterruptedException {
        for (StationReader reader : readers) {
            reader.stop();
            reader.awaitStop(Duration.ofMinutes(1));
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("station-"));
        assertThat(meters.getMeters()).isEmpty();
    }

    @Test
    void everyKindOfDeadStationGoesDownAndHoldsUpNoOther() throws IOException {
        String frozen = "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nsegment\n";
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            switch (request.path()) {
                case "/good" -> broadcast.answer(request, out);
                case "/mute" -> hang();
                case "/stalled" -> {
                    out.write(OK);
                    out.write(mp3, 0, 100_000);
                    hang();
                }
                case "/trickle" -> trickle(out);
                case "/frozen" -> out.write(join(OK, frozen.getBytes(UTF_8)));
                default -> out.write("HTTP/1.0 404 Not Found\r\n\r\n".getBytes(UTF_8));
            }
        })) {
            for (String id : List.of("mute", "stalled", "trickle", "frozen", "missing", "good")) {
                listen(id, server.url("/" + id).replace("://", "://dj:hunter2@"));
            }

            until(() -> events.stream()
                            .filter(event -> event.type() == STATION_DOWN)
                            .map(Health::station)
                            .distinct()
                            .count()
                    >= 5);

            assertThat(reason("mute")).startsWith("no audio came");
            assertThat(reason("frozen")).startsWith("no audio came");
            assertThat(reason("stalled")).isEqualTo("the stream has stalled");
            assertThat(reason("trickle")).isEqualTo("audio arrives more slowly than it plays");
            assertThat(reason("missing")).isEqualTo("the server answers HTTP 404");
            assertThat(of("missing")).hasSize(1);
            assertThat(meters.get("spinwatch.station.connections")
                            .tag("station", "missing")
                            .counter()
                            .count())
                    .isGreaterThan(2);
            assertThat(of("good")).extracting(Health::type).containsExactly(STATION_UP);
            assertThat(events.toString()).doesNotContain("hunter2");
        }
    }

    @Test
    void comesUpAgainAfterAnOutageAndSendsNoAudioTwice() throws IOException {
        AtomicBoolean away = new AtomicBoolean();
        try (LoopbackServer server =
                new LoopbackServer((request, out) -> broadcast.answer(request, new Breakable(out, away)))) {
            listen("fm", server.url("/"));
            until(() -> events.size() == 1);
            away.set(true);
            until(() -> events.size() == 2);
            away.set(false);
            until(() -> events.size() == 3
                    && chunks.get(chunks.size() - 1).connection()
                            != chunks.get(0).connection());

            assertThat(events).extracting(Health::type).containsExactly(STATION_UP, STATION_DOWN, STATION_UP);
            assertThat(events).extracting(Health::time).isSorted().doesNotHaveDuplicates();
            assertThat(chunks).extracting(Chunk::title).contains("On air");
            for (int i = 1; i < chunks.size(); i++) {
                assertThat(chunks.get(i).time()).isAfter(chunks.get(i - 1).end().minusMillis(110));
            }
        }
    }

    @Test
    void aFileIsPlayedInRealTimeFromNow() throws IOException {
        Instant began = Instant.now().minusMillis(1);
        String head = "HTTP/1.0 200 OK\r\nContent-Length: " + mp3.length + "\r\n\r\n";
        try (LoopbackServer server = new LoopbackServer((request, out) -> out.write(join(head.getBytes(UTF_8), mp3)))) {
            listen("file", server.url("/"));
            until(() -> chunks.size() >= 2);

            assertThat(chunks.get(0).time()).isAfter(began);
            assertThat(chunks.get(chunks.size() - 1).time())
                    .isBefore(Instant.now().plusSeconds(1));
        }
    }

    @Test
    void retriesBackOffWithJitterUpToALimit() {
        long[][] bounds = {{1, 1_000}, {2, 2_000}, {4, 8_000}, {5, 15_000}, {Integer.MAX_VALUE, 15_000}};
        for (long[] bound : bounds) {
            List<Long> waits = LongStream.generate(() -> StationReader.retryMillis((int) bound[0]))
                    .limit(50)
                    .boxed()
                    .toList();

            assertThat(waits).allMatch(wait -> wait >= bound[1] / 2 && wait <= bound[1]);
            assertThat(waits.stream().distinct()).hasSizeGreaterThan(10);
        }
    }

    private void listen(String id, String url) {
        StationReader reader = new StationReader(
                Fixtures.station(id, url, null),
                RATE,
                record -> {
                    if (record.topic().equals(Topics.AUDIO)) {
                        chunks.add(Chunk.decode(record.value()));
                    } else {
                        events.add((Health) Event.decode(record.value()));
                    }
                },
                meters);
        readers.add(reader);
        reader.start();
    }

    private void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2)).until(() -> {
            readers.forEach(reader -> reader.check(readers.size()));
            return condition.call();
        });
    }

    private List<Health> of(String station) {
        return events.stream().filter(event -> event.station().equals(station)).toList();
    }

    private String reason(String station) {
        return of(station).stream()
                .filter(event -> event.type() == STATION_DOWN)
                .findFirst()
                .orElseThrow()
                .reason();
    }

    private static void hang() throws InterruptedException {
        Thread.sleep(Duration.ofMinutes(3).toMillis());
    }

    /** A burst, then a fifth of the stream's rate. */
    private static void trickle(OutputStream out) throws IOException, InterruptedException {
        out.write(OK);
        out.write(mp3, 0, 64_000);
        for (int at = 64_000; at + 320 < mp3.length; at += 320) {
            out.write(mp3, at, 320);
            Thread.sleep(100);
        }
    }

    private static final class Breakable extends FilterOutputStream {
        private final AtomicBoolean broken;

        Breakable(OutputStream out, AtomicBoolean broken) {
            super(out);
            this.broken = broken;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (broken.get()) {
                throw new IOException("broken");
            }
            out.write(bytes, offset, length);
        }
    }
}
