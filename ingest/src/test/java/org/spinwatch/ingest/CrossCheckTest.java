package org.spinwatch.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.core.model.EventType.STATION_UP;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Signals;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;

/** Second connections to real servers. Their bursts are long, so that an opening is soon over. */
class CrossCheckTest {
    private static final int BYTES_A_SECOND = Encoding.MP3.bitRate() / 8;
    private static final int ADVERT_SECONDS = 6;
    private static final int BURST_SECONDS = 20;
    private static final byte[] NOTHING = {};
    private static byte[] air;
    private static byte[] advert;

    @BeforeAll
    static void encode() throws IOException {
        air = Encoding.MP3.stream(Signals.chords(1, 150, RATE), RATE, Tags.NONE);
        advert = Encoding.MP3.stream(Signals.chords(2, ADVERT_SECONDS, RATE), RATE, Tags.NONE);
    }

    @TestFactory
    Stream<DynamicTest> eachKindOfServer() {
        return Monitored.sideBySide(Map.of(
                "a plain one",
                () -> confirmsAllBut(0, nth -> NOTHING),
                "one with an advert for every listener",
                () -> confirmsAllBut(ADVERT_SECONDS, nth -> advert),
                "one with an advert once an hour",
                () -> confirmsAllBut(ADVERT_SECONDS, nth -> nth == 1 ? advert : NOTHING),
                "one that refuses a second listener",
                CrossCheckTest::refusing,
                "one that drops the first listener for the second",
                CrossCheckTest::displacing,
                "HLS",
                CrossCheckTest::segmented));
    }

    @Test
    void aServerThatMindsIsLeftAloneForLongerEachTime() {
        ServerHistory history = new ServerHistory();
        history.broke(false, 0);
        history.broke(false, 0);
        assertThat(history.allowsSecondConnection(0)).isTrue();

        history.broke(false, 0);
        assertThat(history.allowsSecondConnection(59)).isFalse();
        assertThat(history.allowsSecondConnection(60)).isTrue();

        history.broke(true, 100);
        assertThat(history.allowsSecondConnection(3_000)).isFalse();
    }

    @Test
    void trustIsEarnedByAWholeAgreementAndLastsADayUnlessOneIsNotWhole() {
        ServerHistory history = new ServerHistory();
        history.checked(false, 0);
        assertThat(history.trusted(1)).isFalse();

        history.checked(true, 10);
        history.checked(true, 80_000);
        assertThat(history.trusted(80_001)).isTrue();
        assertThat(history.trusted(90_000)).isFalse();

        history.checked(true, 90_000);
        history.checked(false, 90_001);
        assertThat(history.trusted(90_002)).isFalse();
    }

    private static void confirmsAllBut(int advertSeconds, IntFunction<byte[]> intro) throws IOException {
        long began = System.nanoTime();
        AtomicInteger made = new AtomicInteger();
        AtomicInteger open = new AtomicInteger();
        try (Monitored station = new Monitored((request, out) -> {
            open.incrementAndGet();
            try {
                stream(out, intro.apply(made.incrementAndGet()), began, () -> true);
            } finally {
                open.decrementAndGet();
            }
        })) {
            station.until(() -> !confirmations(station).isEmpty() && open.get() == 1);

            assertThat(confirmations(station).get(0)).isBetween(advertSeconds + 1.0, advertSeconds + 20.0);
            assertThat(made).hasValue(2);
            assertThat(station.chunks.stream().map(Chunk::connection).distinct())
                    .hasSize(1);
            assertThat(station.events).extracting(Health::type).containsExactly(STATION_UP);
        }
    }

    private static void refusing() throws IOException {
        long began = System.nanoTime();
        AtomicInteger made = new AtomicInteger();
        try (Monitored station = new Monitored((request, out) -> {
            if (made.incrementAndGet() == 1) {
                stream(out, NOTHING, began, () -> true);
            } else {
                out.write("ICY 400 Server Full\r\n\r\n".getBytes(UTF_8));
            }
        })) {
            station.until(() -> made.get() >= 3 && station.secondsHeard() > 50);

            assertStaysUpAndInDoubt(station);
            assertThat(made).hasValue(3);
        }
    }

    private static void displacing() throws IOException {
        long began = System.nanoTime();
        AtomicInteger made = new AtomicInteger();
        try (Monitored station = new Monitored((request, out) -> {
            int nth = made.incrementAndGet();
            stream(out, NOTHING, began, () -> made.get() == nth);
        })) {
            station.until(() -> made.get() >= 3 && station.secondsHeard() > 50);

            assertStaysUpAndInDoubt(station);
            assertThat(made).hasValue(3);
        }
    }

    private static void segmented() throws IOException {
        try (Monitored station = new Monitored(new LiveSegments(air, LiveSegments.Kind.HLS_DATED, 30))) {
            station.until(() -> !confirmations(station).isEmpty());

            assertThat(confirmations(station).get(0)).isBetween(1.0, 20.0);
        }
    }

    private static void assertStaysUpAndInDoubt(Monitored station) {
        assertThat(confirmations(station)).isEmpty();
        assertThat(station.chunks.get(0).doubt()).isEqualTo(Chunk.Doubt.OPENING);
        assertThat(station.events).extracting(Health::type).containsExactly(STATION_UP);
    }

    /** The seconds from which chunks say that their connection is live. */
    private static List<Double> confirmations(Monitored station) {
        return station.chunks.stream()
                .filter(chunk -> chunk.liveFrom() != Chunk.UNCONFIRMED)
                .map(chunk -> (double) chunk.liveFrom() / RATE)
                .toList();
    }

    private static void stream(OutputStream out, byte[] intro, long began, BooleanSupplier welcome)
            throws IOException, InterruptedException {
        out.write("HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\n\r\n".getBytes(UTF_8));
        out.write(intro);
        int sent = bytesSince(began);
        while (welcome.getAsBoolean()) {
            int due = bytesSince(began) + BURST_SECONDS * BYTES_A_SECOND;
            out.write(air, sent, due - sent);
            sent = due;
            Thread.sleep(100);
        }
    }

    private static int bytesSince(long nanos) {
        return (int) ((System.nanoTime() - nanos) / 1e9 * BYTES_A_SECOND);
    }
}
