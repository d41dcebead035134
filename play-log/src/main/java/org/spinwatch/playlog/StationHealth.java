package org.spinwatch.playlog;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Span;

/** How the stations are, and when they were listened to. */
public final class StationHealth {
    /** No play is longer, so none that starts earlier reaches into a period. */
    private static final Duration LONGEST_PLAY = Duration.ofDays(1);

    private static final Duration LEAST_GAP = Duration.ofSeconds(1);

    /**
     * A station now.
     *
     * @param url without credentials; empty if the station has none, and null once it is removed
     * @param state {@code connecting}, {@code up}, {@code dead-air}, {@code down}, {@code removed}, or {@code recorded} for one that has no URL and is not fed
     * @param reason why it is down
     */
    public record Status(
            String id,
            @Nullable String name,
            @Nullable String url,
            String state,
            @Nullable Instant since,
            @Nullable String reason,
            List<LoggedPlay> onAir,
            @Nullable ZoneId zone,
            @Nullable String country,
            List<String> tags) {}

    /**
     * What a station's time was filled with. Plays may reach past the bounds, overlap, and bridge a short gap.
     *
     * @param gaps all the time in which it was not listened to, whatever the cause
     */
    public record Timeline(
            Instant from,
            Instant to,
            List<LoggedPlay> plays,
            List<Span> unidentified,
            List<Span> deadAir,
            List<Span> gaps) {}

    private record Change(
            EventType type,
            Instant time,
            @Nullable Instant end,
            @Nullable String reason) {}

    private final LogDatabase database;
    private final LoggedPlays plays;

    StationHealth(LogDatabase database, LoggedPlays plays) {
        this.database = database;
        this.plays = plays;
    }

    /** Every station that is or was monitored, by id. */
    public List<Status> list() {
        return list(new Where());
    }

    /** The stations whose plays the filter lets through, by id. */
    public List<Status> list(PlayFilter filter) {
        return list(filter.onStations());
    }

    /** Throws {@link BadInputException} if the filter names stations and none fits: a misspelt one would pass for silence. */
    public void check(PlayFilter filter) {
        String station = filter.station();
        if (station != null && find(station).isEmpty()) {
            throw new BadInputException("station: there has never been a station '" + station + "'");
        }
        if ((filter.tag() != null || filter.country() != null) && list(filter).isEmpty()) {
            throw new BadInputException("no station fits the station, tag and country that were asked for");
        }
    }

    private List<Status> list(Where where) {
        Map<String, List<LoggedPlay>> onAir = plays.onAir().stream()
                .collect(Collectors.groupingBy(logged -> logged.play().station()));
        return database.read(sql -> sql.list(
                "SELECT n, id, name, url, zone, country, tags FROM stations" + where.text() + " ORDER BY id",
                row -> status(sql, row, onAir.getOrDefault(row.getString(2), List.of())),
                where.values()));
    }

    public Optional<Status> find(String id) {
        return list(new Where().and("id = ?", id)).stream().findAny();
    }

    /**
     * The time in {@code span} for which there is no audio of a station.
     *
     * @param newestAudio how far the archive reaches. A monitor that is switched off cannot say so, and its gap is
     *     only reported once it is back
     */
    public List<Span> gaps(String station, Span span, Instant newestAudio) {
        return database.read(sql -> {
            long number = number(sql, station);
            List<Span> gaps = new ArrayList<>(between(sql, number, EventType.STATION_DOWN, EventType.STATION_UP, span));
            for (Change gap : changes(sql, number, EventType.GAP, span)) {
                gaps.add(new Span(gap.time, gap.end == null ? gap.time : gap.end));
            }
            gaps.addAll(span.without(List.of(heard(sql, number, newestAudio))));
            List<Span> recorded = recorded(sql, number, span);
            return span.within(gaps).stream()
                    .flatMap(gap -> gap.without(recorded).stream())
                    .toList();
        });
    }

    /** The timeline of a period, filled in as far as {@code now}. */
    public Timeline timeline(String station, Period period, Instant newestAudio, Instant now) {
        Span past = new Span(period.from(), now.isBefore(period.to()) ? now : period.to());
        List<Span> gaps = gaps(station, past, newestAudio);
        List<Span> silences = database.read(
                sql -> between(sql, number(sql, station), EventType.DEAD_AIR, EventType.AUDIO_BACK, past));
        List<Span> deadAir = past.without(
                Stream.concat(past.without(silences).stream(), gaps.stream()).toList());

        List<LoggedPlay> aired = new ArrayList<>();
        List<Span> explained = new ArrayList<>(gaps);
        explained.addAll(deadAir);
        Period wider = new Period(period.from().minus(LONGEST_PLAY), period.to(), period.zone());
        PlayFilter filter = PlayFilter.of(wider).onStation(station);
        List<PlayRecord> lookAlikes = new ArrayList<>();
        plays.each(filter, LoggedPlays.Rejected.LOOK_ALIKE, logged -> lookAlikes.add(logged.play()));
        plays.each(filter, LoggedPlays.Rejected.EXCLUDE, logged -> {
            PlayRecord play = logged.play();
            Instant end = play.end() == null ? now : play.end();
            if (end.isAfter(period.from())) {
                aired.add(logged);
                // The music under a look-alike does not say what aired.
                if (lookAlikes.stream().noneMatch(play::liesUnder)) {
                    explained.add(new Span(play.start(), end));
                }
            }
        });
        return new Timeline(period.from(), period.to(), aired, past.without(explained), deadAir, gaps);
    }

    /** When any station was first heard. */
    public Optional<Instant> firstHeard() {
        return database.read(
                        sql -> sql.number(
                                "SELECT min(time) FROM (SELECT min(start) AS time FROM plays UNION SELECT min(time) FROM health)"))
                .map(Instant::ofEpochMilli);
    }

    private static long number(Sql sql, String station) throws SQLException {
        return sql.number("SELECT n FROM stations WHERE id = ?", station).orElse(-1L);
    }

    /** The time that recordings cover. Less than a second between two is no gap, as in a stream. */
    private static List<Span> recorded(Sql sql, long station, Span span) throws SQLException {
        List<Span> recorded = new ArrayList<>();
        Instant until = null;
        Span around = new Span(span.start().minus(LEAST_GAP), span.end().plus(LEAST_GAP));
        for (Change part : changes(sql, station, EventType.RECORDED, around)) {
            Instant from = until != null && part.time.isBefore(until.plus(LEAST_GAP)) ? until : part.time;
            until = part.end == null ? part.time : part.end;
            recorded.add(new Span(from.isBefore(part.time) ? from : part.time, until));
        }
        return recorded;
    }

    /** From the first sign that the station was heard live to the last; empty if there is none. */
    private static Span heard(Sql sql, long station, Instant newestAudio) throws SQLException {
        String sign = "SELECT time FROM health WHERE station = ? AND type = ? LIMIT 1";
        if (sql.number(sign, station, EventType.STATION_UP.text()).isEmpty()
                && sql.number(sign, station, EventType.RECORDED.text()).isPresent()) {
            return new Span(newestAudio, newestAudio);
        }
        Optional<Long> first = sql.number("""
                SELECT min(time) FROM (SELECT * FROM (SELECT start AS time FROM plays WHERE station = ?1 AND NOT rescanned ORDER BY start LIMIT 1)
                    UNION SELECT min(time) FROM health WHERE station = ?1 AND type = ?2)""", station, EventType.STATION_UP.text());
        Optional<Long> last = sql.number("""
                SELECT max(time) FROM (SELECT max(coalesce(until, time)) AS time FROM health WHERE station = ?1 AND type != ?2
                    UNION SELECT * FROM (SELECT coalesce(until, start) FROM plays WHERE station = ?1 AND NOT rescanned
                        ORDER BY start DESC LIMIT 1))""", station, EventType.RECORDED.text());
        Instant end =
                last.map(Instant::ofEpochMilli).filter(newestAudio::isBefore).orElse(newestAudio);
        return new Span(first.map(Instant::ofEpochMilli).orElse(end), end);
    }

    private static Status status(Sql sql, ResultSet row, List<LoggedPlay> onAir) throws SQLException {
        Optional<Change> link = latest(sql, row.getLong(1), EventType.STATION_DOWN, EventType.STATION_UP);
        Optional<Change> down = link.filter(change -> change.type == EventType.STATION_DOWN);
        Optional<Change> silent = latest(sql, row.getLong(1), EventType.DEAD_AIR, EventType.AUDIO_BACK)
                .filter(change -> change.type == EventType.DEAD_AIR);
        String url = row.getString(4);
        String state;
        if ("".equals(url)
                && link.filter(change -> !"removed".equals(change.reason)).isEmpty()) {
            state = "recorded";
            down = Optional.empty();
        } else if (url == null || down.isPresent()) {
            state = url == null ? "removed" : "down";
        } else {
            state = silent.isPresent() ? "dead-air" : link.isPresent() ? "up" : "connecting";
        }
        Instant since = down.or(() -> silent).or(() -> link).map(Change::time).orElse(null);
        return new Status(
                row.getString(2),
                row.getString(3),
                url,
                state,
                since,
                down.map(Change::reason).orElse(null),
                onAir,
                Station.zoneOf(row.getString(5)),
                row.getString(6),
                List.of(TrackTables.parse(row.getString(7), String[].class)));
    }

    private static Optional<Change> latest(Sql sql, long station, EventType opens, EventType closes)
            throws SQLException {
        Instant never = Instant.ofEpochMilli(Long.MAX_VALUE);
        return pairs(sql, station, opens, closes, new Span(never, never)).stream()
                .reduce((earlier, later) -> later);
    }

    /** The spans from each change that opens a state to the next that closes it. */
    private static List<Span> between(Sql sql, long station, EventType opens, EventType closes, Span span)
            throws SQLException {
        List<Span> spans = new ArrayList<>();
        Instant since = null;
        for (Change change : pairs(sql, station, opens, closes, span)) {
            if (change.type == opens && since == null) {
                since = change.time;
            } else if (change.type == closes && since != null) {
                spans.add(new Span(since, change.time));
                since = null;
            }
        }
        if (since != null) {
            spans.add(new Span(since, span.end()));
        }
        return spans;
    }

    private static List<Change> pairs(Sql sql, long station, EventType opens, EventType closes, Span span)
            throws SQLException {
        return Stream.concat(changes(sql, station, opens, span).stream(), changes(sql, station, closes, span).stream())
                .sorted(Comparator.comparing(Change::time))
                .toList();
    }

    /** The changes of one type in a span, and the last one before it. */
    private static List<Change> changes(Sql sql, long station, EventType type, Span span) throws SQLException {
        return sql.list(
                """
                SELECT time, until, reason FROM health WHERE station = ?1 AND type = ?2 AND time < ?4 AND time >=
                    coalesce((SELECT max(time) FROM health WHERE station = ?1 AND type = ?2 AND time <= ?3), 0)
                ORDER BY time""",
                row -> new Change(type, Instant.ofEpochMilli(row.getLong(1)), Sql.instant(row, 2), row.getString(3)),
                station,
                type.text(),
                span.start(),
                span.end());
    }
}
