package org.spinwatch.reports.verify.playlist;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.Airings;
import org.spinwatch.reports.verify.Assignment;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Terms;

/** Pairs the lines of one log with a station's airings. */
final class Reconciler {
    /** More than any distance, so that a line takes its own track wherever that aired too. */
    private static final long WRONG_COPY_COST = Assignment.MAX_COST / 4 * 3;

    private record Line(Entry entry, ZonedDateTime time, TrackFinder.Match match) {
        long millis() {
            return time.toEpochSecond() * 1000;
        }

        /** With the second one that the time may mean when clocks go back. */
        List<Long> moments() {
            long later =
                    entry.offset() == null ? time.withLaterOffsetAtOverlap().toEpochSecond() * 1000 : millis();
            return later == millis() ? List.of(later) : List.of(millis(), later);
        }
    }

    private final List<Line> lines;
    private final String station;
    private final ZoneId zone;
    private final AirplayView air;
    private final long tolerance;
    private final Interval logged;
    private final Airings airings;
    private final List<AirplayView.Unnamed> unnamed;
    private final boolean clockChecked;
    private final long offset;
    private final Assignment assignment;
    private final List<Assignment.Line> claims = new ArrayList<>();

    Reconciler(List<Entry> entries, TrackFinder titles, String station, Terms terms, ZoneId zone, AirplayView air) {
        this.station = station;
        this.zone = zone;
        this.air = air;
        tolerance = terms.toleranceSeconds() * 1000L + 500;
        lines = entries.stream()
                .map(entry -> new Line(entry, entry.in(zone), titles.find(entry)))
                .toList();
        logged = lines.stream()
                .map(line -> around(line.millis(), 0))
                .reduce(Interval::joined)
                .orElseThrow();
        long margin = Offset.FURTHEST_MILLIS + tolerance;
        airings = new Airings(air, Set.of(station), null, logged.widened(margin, margin));
        unnamed = lines.stream().allMatch(line -> line.match.sure())
                ? List.of()
                : air.unnamed(station, logged.widened(margin, margin));
        Optional<Long> found =
                Offset.of(votes()).or(() -> Offset.of(naming(place -> true).votes()));
        clockChecked = found.isPresent();
        offset = found.orElse(0L);
        assignment = new Assignment(airings.size());
        lines.forEach(this::claim);
        assignment.solve();
    }

    String mount() {
        return lines.get(0).entry.mount();
    }

    long offsetMillis() {
        return offset;
    }

    /** Whether enough lines agree on the offset. If not, it is 0. */
    boolean clockChecked() {
        return clockChecked;
    }

    /** How many lines were heard. */
    int heard() {
        return claims.stream().mapToInt(claim -> claim.answers().size()).sum();
    }

    List<SpotResult> verdicts() {
        Interval period = new Interval(logged.from() + offset, logged.to() + offset);
        Interval wider =
                period.widened(tolerance, tolerance + Duration.ofHours(2).toMillis());
        Gaps gaps = air.gaps(station, wider);
        Map<Integer, String> items =
                naming(place -> claims.get(place).answers().isEmpty()).items(offset);
        List<SpotResult> verdicts = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            List<Integer> answers = claims.get(i).answers();
            verdicts.add(
                    answers.isEmpty() ? unheard(line, gaps, items.get(i)) : heard(line, airings.get(answers.get(0))));
        }
        for (int number : airings.on(station, period)) {
            Airing airing = airings.get(number);
            if (!assignment.isTaken(number) && !airing.lookAlike() && !airings.isBed(number)) {
                verdicts.add(new SpotResult(
                        Status.NOT_LOGGED,
                        station,
                        zone,
                        null,
                        new SpotResult.Heard(airing, airing.coverage(), 0),
                        SpotResult.Remarks.NONE));
            }
        }
        return verdicts;
    }

    private List<Offset.Vote> votes() {
        List<Line> known =
                lines.stream().filter(line -> !line.match.tracks().isEmpty()).toList();
        List<Offset.Vote> votes = new ArrayList<>();
        for (int i = 0; i < known.size(); i += 1 + known.size() / Offset.VOTING_LINES) {
            Line line = known.get(i);
            for (int number : airings.of(station, line.match.tracks(), around(line.millis(), Offset.FURTHEST_MILLIS))) {
                votes.add(new Offset.Vote(i, airings.get(number).start() - line.millis()));
            }
        }
        return votes;
    }

    private void claim(Line line) {
        Assignment.Line claim = assignment.add(1, Assignment.MAX_COST);
        claims.add(claim);
        for (long moment : line.moments()) {
            for (int number : airings.of(station, line.match.tracks(), around(moment + offset, tolerance))) {
                Airing airing = airings.get(number);
                long distance = Math.abs(airing.start() - moment - offset);
                if (!airing.lookAlike()) {
                    assignment.offer(claim, number, distance);
                } else if (line.match.sure()) {
                    assignment.offer(claim, airings.identified(number), WRONG_COPY_COST + distance);
                }
            }
        }
    }

    /** Of some of the lines that are not in the catalogue. */
    private ItemNaming naming(IntPredicate places) {
        return new ItemNaming(
                IntStream.range(0, lines.size())
                        .filter(place -> !lines.get(place).match.sure() && places.test(place))
                        .mapToObj(place -> new ItemNaming.Stranger(
                                place, lines.get(place).entry, lines.get(place).millis()))
                        .toList(),
                unnamed);
    }

    private SpotResult heard(Line line, Airing airing) {
        long off = line.moments().stream()
                .map(moment -> airing.start() - moment - offset)
                .min(Comparator.comparingLong(Math::abs))
                .orElseThrow();
        boolean own = airing.isOf(line.match.tracks());
        return new SpotResult(
                own ? Status.AIRED : Status.WRONG_COPY,
                station,
                zone,
                promise(line, true),
                new SpotResult.Heard(airing, airing.coverage(), off),
                own ? SpotResult.Remarks.NONE : SpotResult.Remarks.of(airing.asWrongCopy()));
    }

    private SpotResult unheard(Line line, Gaps gaps, @Nullable String item) {
        if (!line.match.sure()) {
            SpotResult.Remarks remarks = new SpotResult.Remarks(
                    false,
                    false,
                    item == null ? null : line.entry.asNameOf(item),
                    item == null ? "" : "this may be the name of the discovered item " + item);
            return new SpotResult(Status.NOT_IN_CATALOG, station, zone, promise(line, false), null, remarks);
        }
        double whole = line.match.tracks().get(0).durationSeconds();
        long length = Math.round(1000 * Math.min(whole, requireNonNullElse(line.entry.seconds(), whole)));
        Interval starts = around(line.millis() + offset, tolerance);
        List<Airing> doubtful = airings.doubtful(station, line.match.tracks(), starts);
        Status status = Status.NOT_HEARD;
        if (starts.to() + AirplayView.REPORTING_MILLIS > air.now().toEpochMilli()) {
            status = Status.NOT_DUE;
        } else if (gaps.couldHide(starts, length) > 0 || !doubtful.isEmpty()) {
            status = Status.UNMONITORED;
        }
        String note = doubtful.isEmpty() ? "" : doubtful.get(0).asDoubt();
        return new SpotResult(status, station, zone, promise(line, true), null, SpotResult.Remarks.of(note));
    }

    private Promise promise(Line line, boolean known) {
        return new Promise(
                line.entry.line(),
                line.entry.name(),
                known ? line.match.tracks().get(0) : null,
                Clocks.moment(line.time),
                line.time,
                line.time.toLocalDate(),
                true,
                around(line.millis() + offset, tolerance),
                new Promise.Details(line.entry.seconds(), null, null, null));
    }

    private static Interval around(long time, long millis) {
        return new Interval(time - millis, time + millis + 1);
    }
}
