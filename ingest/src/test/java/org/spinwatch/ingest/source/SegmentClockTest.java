package org.spinwatch.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.ingest.source.HlsPlaylist.Resource;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/** Playlists as packagers and caches give them, on a simulated clock. Segment n airs from n lengths on. */
class SegmentClockTest {
    private static final double START = 1_800_000_000;
    private static final HttpUrl BASE = HttpUrl.get("http://127.0.0.1/");
    private static final int WINDOW = 8;

    private final Map<Long, Double> times = new TreeMap<>();
    private double seconds = 6;
    private double listed = 6;
    private DoubleUnaryOperator shown = now -> now;
    private DoubleUnaryOperator stated;
    private double pace = 1;
    private double until = 1_600;

    @ParameterizedTest
    @CsvSource({"4.8, 5", "6.4, 6", "9.6, 10", "2.4, 2", "6, 6"})
    void roundedDurationsDoNotAddUp(double real, double rounded) {
        seconds = real;
        listed = rounded;

        assertTrueWithin(1.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void aPlaylistMayGrowInBatches(int batch) {
        shown = now -> now - now % (batch * seconds) + 0.1;

        assertTrueWithin(2);
    }

    @ParameterizedTest
    @CsvSource({"4.8, 10", "6.4, 5", "2, 7", "4, 15"})
    void aCacheMayKeepIt(double length, double age) {
        seconds = length;
        listed = length;
        shown = now -> now - now % age;

        assertTrueWithin(2);
    }

    @Test
    void someAnswersMayBeStale() {
        Random random = new Random(1);
        shown = now -> now - (random.nextInt(3) == 0 ? 15 : 0);

        assertTrueWithin(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {-3_600, -20, -5, 5, 20, 3_600})
    void dateTimesThatStepMoveNoAudio(int step) {
        stated = time -> time + (time > 1_200 && time < 1_300 ? step : 0);

        assertTrueWithin(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1_800_000_000, -7_200, 3_600})
    void dateTimesThatAreFarOutAreNotBelieved(int error) {
        stated = time -> time + error;

        assertTrueWithin(1);
    }

    @Test
    void dateTimesTakeOffAPackagersDelay() {
        stated = time -> time;
        shown = now -> now - 25;

        assertTrueWithin(0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {-200, 200})
    void aSendersClockMayDriftForADay(int partsPerMillion) {
        pace = 1 + partsPerMillion / 1e6;
        until = 90_000;

        assertTrueWithin(1);
    }

    /** Every segment comes once. The first minute's times may be out by a segment, while sightings are few. */
    private void assertTrueWithin(double error) {
        double began = 1_000.37;
        SegmentQueue queue = new SegmentQueue(playlist(began), 3, 0);
        SegmentClock clock = new SegmentClock(queue.listedEnd(), START + began);
        for (double now = began; now < until; now += 0.5) {
            int before = queue.size();
            if (queue.add(playlist(now)) == SegmentQueue.Change.GREW) {
                clock.grew(queue.listedEnd(), queue.size() > before + 1, START + now);
            }
            while (queue.peek() != null) {
                OptionalDouble time = clock.timeOf(queue.peek(), times.size() * seconds, false);
                if (time.isEmpty()) {
                    break;
                }
                assertThat(times.put(queue.peek().segment.sequence(), time.getAsDouble() - START))
                        .isNull();
                queue.remove();
            }
        }

        List<Long> numbers = List.copyOf(times.keySet());
        assertThat(numbers.get(numbers.size() - 1) - numbers.get(0)).isEqualTo(numbers.size() - 1);
        assertThat(numbers.size() * seconds).isGreaterThan(580);
        times.forEach((number, time) -> assertThat(time)
                .as("segment %d", number)
                .isCloseTo(number * seconds / pace, within(time < began + 60 ? Math.max(error, seconds) : error)));
    }

    private HlsPlaylist playlist(double now) {
        long end = (long) (shown.applyAsDouble(now) * pace / seconds);
        List<Segment> segments = new ArrayList<>();
        for (long n = end - WINDOW; n < end; n++) {
            Instant time = stated == null
                    ? null
                    : Instant.ofEpochMilli(Math.round(1e3 * (START + stated.applyAsDouble(n * seconds))));
            Resource media = new Resource(BASE.resolve(n + ".aac"), 0, -1);
            segments.add(new Segment(n, media, listed, false, null, null, time, "", false));
        }
        return new HlsPlaylist(Math.ceil(listed), end - WINDOW, segments, false);
    }
}
