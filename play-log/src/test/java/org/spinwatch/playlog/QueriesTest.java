package org.spinwatch.playlog;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.playlog.Recorder.song;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Period;

/** Holds the indexed pages and the packed tallies against a plain list, on random logs and filters. */
class QueriesTest extends LogFixture {
    private static final Instant FIRST = Instant.parse("2026-03-27T00:00:00Z");
    private static final List<String> ZONES = List.of("UTC", "Europe/London", "Asia/Kathmandu", "America/St_Johns");

    private final List<PlayRecord> plays = new ArrayList<>();
    private final Set<String> rejected = new HashSet<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void pagesAndTotalsEqualThoseOfAPlainList(long seed) {
        Random random = new Random(seed);
        fill(random);
        int found = 0;
        for (int i = 0; i < 40; i++) {
            PlayFilter filter = filter(random);
            List<PlayRecord> fitting = plays.stream()
                    .filter(play -> fits(play, filter))
                    .sorted(Comparator.comparing(PlayRecord::start))
                    .toList();
            found += fitting.size();
            for (LoggedPlays.Rejected which : LoggedPlays.Rejected.values()) {
                checkPages(
                        filter,
                        which,
                        1 + random.nextInt(60),
                        fitting.stream().filter(play -> isAmong(which, play)).toList());
            }
            checkTotals(
                    filter,
                    fitting.stream()
                            .filter(play -> play.end() != null && !rejected.contains(play.id()))
                            .toList());
        }
        assertThat(found).isGreaterThan(500);
    }

    /** Starts are whole quarters of an hour, so that many tie and lie on a bound. Some move when their play ends. */
    private void fill(Random random) {
        for (int i = 0; i < 400; i++) {
            int number = random.nextInt(12);
            Track track = song("t" + number, "Artist " + number % 5, number % 4 == 3 ? null : "Owner " + number % 4);
            Instant start = FIRST.plus(Duration.ofMinutes(15L * random.nextInt(400)));
            PlayRecord play = play(i, "s" + random.nextInt(3), track, start, null);
            topics.add(play);
            if (random.nextInt(8) == 0) {
                topics.review(play, rejected.add(play.id()));
            }
            for (int ends = random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(2); ends > 0; ends--) {
                if (random.nextInt(10) == 0) {
                    topics.apply();
                }
                play = play(
                        i,
                        play.station(),
                        track,
                        start.minusMillis(random.nextInt(2)),
                        start.plusMillis(random.nextInt(300_000)));
                if (ends == 1 && random.nextInt(8) == 0) {
                    play = random.nextBoolean() ? Recorder.lookAlike(play, 0, 1) : play.withSetAside("A doubt");
                    rejected.add(play.id());
                }
                topics.add(play);
            }
            plays.add(play);
        }
        topics.apply();
    }

    private boolean isAmong(LoggedPlays.Rejected which, PlayRecord play) {
        boolean out = rejected.contains(play.id());
        return switch (which) {
            case EXCLUDE -> !out;
            case INCLUDE -> true;
            case ONLY -> out;
            case LOOK_ALIKE -> play.isLookAlike();
            case DOUBTFUL -> play.setAside() != null && !play.isLookAlike();
            case REVIEWED -> out && play.setAside() == null;
        };
    }

    private static PlayRecord play(int number, String station, Track track, Instant start, Instant end) {
        return PlayRecord.builder("p" + number, station, track, start)
                .end(end)
                .coverage(1)
                .confidence(1)
                .build();
    }

    private static PlayFilter filter(Random random) {
        Instant from = FIRST.plus(Duration.ofMinutes(15L * random.nextInt(200))).minusMillis(random.nextInt(2));
        Period period = new Period(
                from, from.plus(Duration.ofHours(1L + random.nextInt(90))), ZoneId.of(ZONES.get(random.nextInt(4))));
        Function<String, String> maybe = prefix -> random.nextInt(4) == 0 ? prefix + random.nextInt(4) : null;
        return new PlayFilter(
                period, maybe.apply("s"), maybe.apply("t"), maybe.apply("artist "), maybe.apply("OWNER "), null, null);
    }

    private static boolean fits(PlayRecord play, PlayFilter filter) {
        return !play.start().isBefore(filter.period().from())
                && play.start().isBefore(filter.period().to())
                && (filter.station() == null || filter.station().equals(play.station()))
                && (filter.track() == null || filter.track().equals(play.track().id()))
                && (filter.artist() == null
                        || filter.artist().equalsIgnoreCase(play.track().artist()))
                && (filter.owner() == null
                        || filter.owner().equalsIgnoreCase(play.track().owner()));
    }

    private void checkPages(PlayFilter filter, LoggedPlays.Rejected which, int limit, List<PlayRecord> expected) {
        List<PlayRecord> paged = new ArrayList<>();
        String cursor = null;
        do {
            LoggedPlays.Page page = log.plays().page(filter, which, cursor, limit);
            assertThat(page.plays()).hasSize(Math.min(limit, expected.size() - paged.size()));
            page.plays().forEach(logged -> paged.add(0, logged.play()));
            cursor = page.next();
        } while (cursor != null);
        List<PlayRecord> streamed = new ArrayList<>();
        log.plays().each(filter, which, logged -> streamed.add(logged.play()));
        assertThat(paged).isEqualTo(expected).isEqualTo(streamed);
    }

    private void checkTotals(PlayFilter filter, List<PlayRecord> counted) {
        ZoneId zone = filter.period().zone();
        AirplayTotals.Summary summary = log.airplay().summary(filter, AirplayTotals.Step.DAY, 100);
        assertThat(summary.plays()).isEqualTo(counted.size());
        assertThat(summary.seconds())
                .isEqualTo(counted.stream()
                                .mapToLong(play -> Duration.between(play.start(), play.end())
                                        .toMillis())
                                .sum()
                        / 1000.0);
        assertThat(counts(summary.series(), start -> LocalDate.ofInstant(start, zone)))
                .isEqualTo(counted.stream()
                        .collect(groupingBy(play -> LocalDate.ofInstant(play.start(), zone), counting())));
        assertThat(counts(summary.stations(), id -> id))
                .isEqualTo(counted.stream().collect(groupingBy(PlayRecord::station, counting())));
        assertThat(counts(summary.tracks(), track -> track))
                .isEqualTo(counted.stream().collect(groupingBy(PlayRecord::track, counting())))
                .hasSize(summary.distinctTracks());
        assertThat(counts(summary.owners(), owner -> owner))
                .isEqualTo(counted.stream()
                        .filter(play -> play.track().owner() != null)
                        .collect(groupingBy(play -> play.track().owner(), counting())));
        assertThat(summary.tracks())
                .extracting(AirplayTotals.Total::plays)
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    private static <T, K> Map<K, Long> counts(List<AirplayTotals.Total<T>> totals, Function<T, K> key) {
        return totals.stream()
                .filter(total -> total.plays() > 0)
                .collect(toMap(total -> key.apply(total.of()), AirplayTotals.Total::plays));
    }
}
