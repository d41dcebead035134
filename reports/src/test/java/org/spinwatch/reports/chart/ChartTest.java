package org.spinwatch.reports.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LogFixture;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.Recorder;
import org.spinwatch.playlog.Spins;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Daypart;

class ChartTest extends LogFixture {
    private static final LocalDate WEEK = LocalDate.parse("2026-03-09");
    private static final Instant NOW = Instant.parse("2026-04-01T00:00:00Z");
    private static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");
    private static final Track RISING = Recorder.song("rising", "Zoé", "Keel");
    private static final Track FALLING = Recorder.song("falling", "Band", "Keel");
    private static final Track FRESH = Recorder.song("fresh", "=Trio", "Other");
    private static final Track ADVERT = Fixtures.track("advert", null, null, null, null, null, null, "Commercial", 30);

    @BeforeEach
    void listen() {
        Instant since = Instant.parse("2026-02-01T00:00:00Z");
        topics.add(new Station("tokyo", "http://radio.example/t", null, TOKYO, "JP", List.of("east")))
                .add(Event.Health.up("tokyo", since))
                .add(Event.Health.up("fm", since));
    }

    private void air(String station, Track track, String... times) {
        Stream.of(times).forEach(time -> topics.add(station, track, "2026-03-" + time + ":00Z", 200));
    }

    private Spins spins(PlayFilter filter) {
        topics.apply();
        return log.spins(filter, station -> NOW);
    }

    private Chart chart(PlayFilter filter) {
        return Chart.of(spins(filter), WEEK, Recorder.UTC, 100, NOW);
    }

    private static PlayFilter of(String track, String owner, String kind) {
        return new PlayFilter(Recorder.ALL.period(), null, track, null, owner, kind, null);
    }

    @Test
    void ranksAWeekOfMusicByEachStationsClock() throws IOException {
        air("fm", FALLING, "02T08:00", "03T08:00", "08T23:59", "09T00:00");
        air("fm", RISING, "02T09:00", "09T06:00", "15T10:00");
        air("tokyo", RISING, "08T22:00", "15T15:00");
        air("fm", FRESH, "10T19:00");
        air("fm", ADVERT, "10T07:00", "10T08:00", "10T09:00", "10T11:00");
        PlayRecord rejected = Recorder.play("fm", FRESH, Instant.parse("2026-03-11T12:00:00Z"), 200);
        topics.add(rejected).review(rejected, true);

        Chart chart = chart(Recorder.ALL);

        assertThat(chart.entries())
                .extracting(
                        entry -> entry.track().id(),
                        Chart.Entry::rank,
                        Chart.Entry::lastRank,
                        Chart.Entry::plays,
                        Chart.Entry::change,
                        Chart.Entry::stations,
                        Chart.Entry::onlyMonitoring)
                .containsExactlyInAnyOrder(
                        tuple("rising", 1, 2, 3, 2, 2, false),
                        tuple("falling", 2, 1, 1, -2, 1, false),
                        tuple("fresh", 2, null, 1, 1, 1, false));
        assertThat(chart.entries().get(0).dayparts())
                .hasToString("{morning=2, midday=1, afternoon=0, evening=0, overnight=0}");
        assertThat(chart.notices()).isEmpty();
        assertThat(chart(Recorder.ALL.inGroup("East", null)).plays()).isEqualTo(1);
        assertThat(chart(of(null, "keel", null)).tracks()).isEqualTo(2);
        assertThat(chart(of(null, null, "commercial")).plays()).isEqualTo(4);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        chart.writeCsv(csv);
        assertThat(csv.toString(UTF_8))
                .contains("2026-03-09,2,,true,fresh,Title of fresh,'=Trio,Other,,1,0,1,1,false,1,0,0,0,1,0\r\n");
    }

    @Test
    void saysWhereAChangeIsOnlyDownToTimeThatWasNotMonitored() {
        air("fm", FALLING, "02T08:00", "04T08:00", "09T08:00");
        air("fm", RISING, "04T09:00", "09T09:00", "10T09:00");
        air("tokyo", FALLING, "02T08:00", "16T08:00");
        topics.add(
                Event.Health.gap("fm", Instant.parse("2026-03-11T00:00:00Z"), Instant.parse("2026-03-12T00:00:00Z")));
        topics.add(Event.Health.gap(
                "tokyo", Instant.parse("2026-03-09T07:00:00Z"), Instant.parse("2026-03-09T09:00:00Z")));

        Chart chart = chart(Recorder.ALL);

        assertThat(chart.entries())
                .extracting(Chart.Entry::change, Chart.Entry::comparableChange, Chart.Entry::onlyMonitoring)
                .containsExactly(tuple(1, 2, false), tuple(-2, 0, true));
        assertThat(chart.notices()).containsExactly("Not monitored in this week: tokyo for 2 h, fm for 24 h.");
        assertThat(TrackWeeks.of(spins(of("falling", null, null)), WEEK.plusWeeks(1), 3, Recorder.UTC, NOW)
                        .weeks())
                .extracting(
                        week -> week.week().toString(),
                        TrackWeeks.Week::plays,
                        TrackWeeks.Week::added,
                        TrackWeeks.Week::dropped)
                .containsExactly(
                        tuple(
                                "2026-03-02",
                                3,
                                List.of(new TrackWeeks.Move("fm", 2, false), new TrackWeeks.Move("tokyo", 1, false)),
                                List.of()),
                        tuple("2026-03-09", 1, List.of(), List.of(new TrackWeeks.Move("tokyo", 1, true))),
                        tuple(
                                "2026-03-16",
                                1,
                                List.of(new TrackWeeks.Move("tokyo", 1, true)),
                                List.of(new TrackWeeks.Move("fm", 1, false))));
    }

    @Test
    void countsWhatAPlainCountDoesThroughAChangeOfClocks() {
        ZoneId york = ZoneId.of("America/New_York");
        LocalDate monday = LocalDate.parse("2026-03-02");
        Random random = new Random(3);
        Map<String, Integer> expected = new HashMap<>();
        for (int i = 0; i < 1500; i++) {
            Instant start = Instant.parse("2026-02-28T00:00:00Z")
                    .plusSeconds(60L * random.nextInt(11 * 1440))
                    .plusMillis(i);
            String station = random.nextBoolean() ? "tokyo" : "fm";
            Track track = Recorder.song("song-" + i % 23, "Artist " + i % 2, "Keel");
            topics.add(Recorder.play(station, track, start, 200));
            ZonedDateTime local = start.atZone(station.equals("tokyo") ? TOKYO : york);
            if (Clocks.monday(local.toLocalDate()).equals(monday)) {
                expected.merge(
                        track.id() + " " + Daypart.ofHour(local.getHour()).text(), 1, Integer::sum);
            }
        }

        Map<String, Integer> counted = new HashMap<>();
        Chart.of(spins(Recorder.ALL), monday, york, 100, NOW)
                .entries()
                .forEach(entry -> entry.dayparts()
                        .forEach((part, plays) -> counted.put(entry.track().id() + " " + part, plays)));

        counted.values().removeIf(plays -> plays == 0);
        assertThat(counted).isEqualTo(expected);
    }
}
