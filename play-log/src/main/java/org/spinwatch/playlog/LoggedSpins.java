package org.spinwatch.playlog;

import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.core.time.Period;

/** The plays of a chart. Unless the filter names a kind or a track, they are of music alone. */
final class LoggedSpins implements Spins {
    private static final int LEFT_OUT = -1;

    private final LogDatabase database;
    private final PlayFilter filter;
    private final BiFunction<String, Interval, Gaps> gaps;
    private final SortedMap<Integer, AirplayView.Source> stations;
    /** For each track's id, its latest row of {@code aired}. */
    private final List<Integer> rows = new ArrayList<>();

    /** Takes no notice of the filter's period. */
    LoggedSpins(LogDatabase database, PlayFilter filter, BiFunction<String, Interval, Gaps> gaps) {
        this.database = database;
        this.filter = filter;
        this.gaps = gaps;
        stations = database.read(sql -> LoggedAir.sources(sql, filter.onStations()));
    }

    @Override
    public List<AirplayView.Source> stations() {
        return List.copyOf(stations.values());
    }

    @Override
    public void scan(Interval time, Visitor visitor) {
        database.visit(sql -> {
            int[] places = leftOut(sql, "stations");
            int place = 0;
            for (int number : stations.keySet()) {
                places[number] = place++;
            }
            int[] tracks = tracks(sql);
            Tallies.Visitor chosen = (start, station, track, millis) -> {
                if (places[station] != LEFT_OUT && tracks[track] != LEFT_OUT) {
                    visitor.play(start, places[station], tracks[track]);
                }
            };
            if (filter.track() == null) {
                Tallies.scan(
                        sql,
                        new Period(Instant.ofEpochMilli(time.from()), Instant.ofEpochMilli(time.to()), ZoneOffset.UTC),
                        chosen);
            } else {
                sql.each(
                        """
                        SELECT start, station, track FROM plays INDEXED BY plays_by_track
                        WHERE track IN (SELECT n FROM aired WHERE id = ?) AND start >= ? AND start < ? AND rejected = 0
                            AND n NOT IN (SELECT n FROM plays INDEXED BY plays_on_air WHERE until IS NULL) ORDER BY start""",
                        row -> chosen.play(row.getLong(1), row.getInt(2), row.getInt(3), 0),
                        filter.track(),
                        time.from(),
                        time.to());
            }
        });
    }

    @Override
    public Track track(int number) {
        return database.read(sql -> LoggedAir.track(sql, rows.get(number)));
    }

    @Override
    public Gaps gaps(String station, Interval time) {
        return gaps.apply(station, time);
    }

    /** The number of each row of {@code aired}: one for all the rows of an id. */
    private int[] tracks(Sql sql) throws SQLException {
        int[] numbers = leftOut(sql, "aired");
        boolean anyKind = filter.kind() != null || filter.track() != null;
        Map<String, Boolean> music = new HashMap<>();
        Map<String, Integer> ids = new HashMap<>();
        Where where = filter.onTracks();
        rows.clear();
        sql.each(
                "SELECT n, id, kind_key FROM tracks" + where.text() + " ORDER BY n DESC",
                row -> {
                    if (anyKind || music.computeIfAbsent(row.getString(3), Kinds::isMusic)) {
                        int number = ids.computeIfAbsent(row.getString(2), first -> rows.size());
                        if (number == rows.size()) {
                            rows.add(row.getInt(1));
                        }
                        numbers[row.getInt(1)] = number;
                    }
                },
                where.values());
        return numbers;
    }

    private static int[] leftOut(Sql sql, String table) throws SQLException {
        int[] numbers =
                new int[sql.number("SELECT max(n) + 1 FROM " + table).orElse(0L).intValue()];
        Arrays.fill(numbers, LEFT_OUT);
        return numbers;
    }
}
