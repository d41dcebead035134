package org.spinwatch.playlog;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;

/** The play log as bookings and playlists see it. What is the same for all of them is read once. */
final class LoggedAir implements AirplayView {
    private static final String AIRINGS =
            "SELECT id, station, track, start, until, coverage, alternatives, masked FROM plays INDEXED BY ";

    private final LogDatabase database;
    private final Instant now;
    private final BiFunction<String, Interval, Gaps> gaps;
    private final BiFunction<String, Interval, List<Unnamed>> unnamed;
    private @Nullable List<Track> catalog;

    LoggedAir(
            LogDatabase database,
            Instant now,
            BiFunction<String, Interval, Gaps> gaps,
            BiFunction<String, Interval, List<Unnamed>> unnamed) {
        this.database = database;
        this.now = now;
        this.gaps = gaps;
        this.unnamed = unnamed;
    }

    /** The stations that fit, by their numbers. */
    static SortedMap<Integer, Source> sources(Sql sql, Where where) throws SQLException {
        SortedMap<Integer, Source> sources = new TreeMap<>();
        sql.each(
                "SELECT n, id, name, zone FROM stations" + where.text(),
                row -> {
                    String zone = row.getString(4);
                    sources.put(
                            row.getInt(1),
                            new Source(row.getString(2), row.getString(3), zone == null ? null : ZoneId.of(zone)));
                },
                where.values());
        return sources;
    }

    static Track track(Sql sql, int number) throws SQLException {
        return sql.first("SELECT json FROM tracks WHERE n = ?", LoggedAir::track, number)
                .orElseThrow();
    }

    private static Track track(ResultSet row) throws SQLException {
        return TrackTables.parse(row.getString(1), Track.class);
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public List<Source> stations() {
        return List.copyOf(database.read(sql -> sources(sql, new Where())).values());
    }

    @Override
    public List<Track> tracks() {
        if (catalog == null) {
            catalog = database.read(sql -> sql.list("SELECT json FROM catalog", LoggedAir::track));
        }
        return catalog;
    }

    @Override
    public List<Track> formerTracks() {
        return database.read(sql -> sql.list(
                "SELECT json, max(n) FROM aired WHERE id NOT IN (SELECT id FROM catalog) GROUP BY id",
                LoggedAir::track));
    }

    @Override
    public List<Airing> airings(Set<String> stations, @Nullable Set<String> tracks, Interval time) {
        String index = tracks == null || stations.size() == 1 ? "plays_by_station" : "plays_by_track";
        return airings(LoggedPlays.Rejected.EXCLUDE, index, stations, tracks, time);
    }

    @Override
    public List<Airing> lookAlikes(Set<String> stations, @Nullable Set<String> tracks, Interval time) {
        return airings(LoggedPlays.Rejected.LOOK_ALIKE, "plays_rejected", stations, tracks, time);
    }

    @Override
    public List<Airing> doubtful(Set<String> stations, @Nullable Set<String> tracks, Interval time) {
        return airings(LoggedPlays.Rejected.DOUBTFUL, "plays_rejected", stations, tracks, time);
    }

    private List<Airing> airings(
            LoggedPlays.Rejected which,
            String index,
            Set<String> stations,
            @Nullable Set<String> tracks,
            Interval time) {
        return database.read(sql -> {
            Map<Integer, Source> sources =
                    sources(sql, new Where().and("id IN (SELECT value FROM json_each(?))", TrackTables.json(stations)));
            Where where = new Where()
                    .and(which.condition)
                    .and("start >= ? AND start < ?", time.from(), time.to())
                    .and("station IN (SELECT value FROM json_each(?))", TrackTables.json(sources.keySet()));
            if (tracks != null) {
                where.and(
                        "track IN (SELECT n FROM aired WHERE id IN (SELECT value FROM json_each(?)))",
                        TrackTables.json(tracks));
            }
            Map<Integer, Track> known = new HashMap<>();
            return sql.list(
                    AIRINGS + index + where.text(),
                    row -> {
                        Track track = known.get(row.getInt(3));
                        if (track == null) {
                            track = track(sql, row.getInt(3));
                            known.put(row.getInt(3), track);
                        }
                        Instant end = Sql.instant(row, 5);
                        String alternatives = row.getString(7);
                        long start = row.getLong(4);
                        long soFar = Math.min(now.toEpochMilli(), start + Math.round(track.durationSeconds() * 1000));
                        return new Airing(
                                row.getString(1),
                                requireNonNull(sources.get(row.getInt(2))).id(),
                                track,
                                start,
                                end == null ? soFar : end.toEpochMilli(),
                                end == null,
                                row.getDouble(6),
                                alternatives == null
                                        ? List.of()
                                        : List.of(TrackTables.parse(alternatives, String[].class)),
                                row.getBoolean(8),
                                which == LoggedPlays.Rejected.LOOK_ALIKE);
                    },
                    where.values());
        });
    }

    @Override
    public Gaps gaps(String station, Interval time) {
        return gaps.apply(station, time);
    }

    @Override
    public List<Unnamed> unnamed(String station, Interval time) {
        return unnamed.apply(station, time);
    }
}
