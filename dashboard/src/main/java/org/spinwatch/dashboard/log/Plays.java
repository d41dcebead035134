package org.spinwatch.dashboard.log;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Play;

/** Finds plays. */
public final class Plays {
    private static final Pattern CURSOR = Pattern.compile("([0-9]{1,18})_([0-9]{1,18})");
    private static final String ROWS = """
            SELECT p.id, (SELECT id FROM stations WHERE n = p.station), (SELECT json FROM tracks WHERE n = p.track),
                start, until, offset_seconds, matched_seconds, coverage, speed, pitch, confidence, masked, alternatives,
                strength, stream_title, rescanned, rejected, note, reviewed, p.n
            FROM plays p""";

    /** What to do about rejected plays. */
    public enum Rejected {
        EXCLUDE,
        INCLUDE,
        ONLY
    }

    /** Some plays, and the cursor of those after them, if there are any. */
    public record Page(List<LoggedPlay> plays, @Nullable String next) {}

    private record Row(LoggedPlay play, long number) {}

    private final Database database;

    Plays(Database database) {
        this.database = database;
    }

    /** Plays, the latest first. Those that arrive meanwhile do not shift later pages. */
    public Page page(PlayFilter filter, Rejected rejected, @Nullable String cursor, int limit) {
        Where where = new Where();
        Period period = filter.period();
        if (cursor != null) {
            Matcher parts = CURSOR.matcher(cursor);
            if (!parts.matches()) {
                throw new BadInputException("cursor: '" + cursor + "' is not the next of an earlier page");
            }
            long start = Long.parseLong(parts.group(1));
            where.and("(start < ? OR p.n < ?)", start, Long.parseLong(parts.group(2)));
            long to = Math.min(start + 1, period.to().toEpochMilli());
            period = new Period(period.from(), Instant.ofEpochMilli(to), period.zone());
        }
        String newest = " ORDER BY start DESC, p.n DESC";
        // The inner query reads an index alone, however many plays it has to pass over.
        String query = ROWS + " WHERE p.n IN (SELECT p.n FROM plays p" + narrow(filter.during(period), rejected, where)
                + newest + " LIMIT " + (limit + 1) + ")" + newest;
        List<Row> rows =
                database.read(sql -> sql.list(query, row -> new Row(read(row), row.getLong(20)), where.values()));
        Row last = rows.size() > limit ? rows.get(limit - 1) : null;
        return new Page(
                rows.stream().limit(limit).map(Row::play).toList(),
                last == null ? null : last.play.play().start().toEpochMilli() + "_" + last.number);
    }

    /** Hands over the plays, the earliest first, in constant memory. */
    public void each(PlayFilter filter, Rejected rejected, Consumer<LoggedPlay> consumer) {
        Where where = new Where();
        String query = ROWS + narrow(filter, rejected, where) + " ORDER BY start, p.n";
        database.visit(sql -> sql.each(query, row -> consumer.accept(read(row)), where.values()));
    }

    public Optional<LoggedPlay> find(String id) {
        return database.read(sql -> sql.first(ROWS + " WHERE p.id = ?", Plays::read, id));
    }

    /** The plays that have not ended, the earliest first. */
    public List<LoggedPlay> onAir() {
        return database.read(sql -> sql.list(
                ROWS + " INDEXED BY plays_on_air WHERE until IS NULL AND rejected = 0 ORDER BY start", Plays::read));
    }

    /** Completes {@code where}, and gives the query's text from the choice of index on. */
    private static String narrow(PlayFilter filter, Rejected rejected, Where where) {
        where.and(
                "start >= ? AND start < ?",
                filter.period().from(),
                filter.period().to());
        Where stations = filter.onStations();
        if (!stations.isEmpty()) {
            String test = filter.station() == null ? "station IN" : "station =";
            where.and(test + " (SELECT n FROM stations" + stations.text() + ")", stations.values());
        }
        Where tracks = filter.onTracks();
        if (!tracks.isEmpty()) {
            where.and("track IN (SELECT n FROM tracks" + tracks.text() + ")", tracks.values());
        }
        if (rejected != Rejected.INCLUDE) {
            where.and(rejected == Rejected.ONLY ? "rejected = 1" : "rejected = 0");
        }
        // Named, so that the time a page takes does not hang on the planner's statistics.
        String index;
        if (rejected == Rejected.ONLY) {
            index = "plays_rejected";
        } else if (filter.station() != null && filter.track() == null) {
            index = "plays_by_station";
        } else {
            index = tracks.isEmpty() ? "plays_by_time" : "plays_by_track";
        }
        return " INDEXED BY " + index + where.text();
    }

    private static LoggedPlay read(ResultSet row) throws SQLException {
        String alternatives = row.getString(13);
        byte[] packed = row.getBytes(14);
        List<Integer> strength = new ArrayList<>();
        for (int i = 0; packed != null && i < packed.length; i++) {
            strength.add((int) packed[i]);
        }
        Play play = new Play(
                row.getString(1),
                row.getString(2),
                TrackRows.track(row.getString(3)),
                Instant.ofEpochMilli(row.getLong(4)),
                Sql.instant(row, 5),
                row.getDouble(6),
                row.getDouble(7),
                row.getDouble(8),
                row.getDouble(9),
                row.getDouble(10),
                row.getDouble(11),
                row.getBoolean(12),
                alternatives == null ? List.of() : List.of(TrackRows.parse(alternatives, String[].class)),
                strength,
                row.getString(15),
                row.getBoolean(16));
        return new LoggedPlay(play, row.getBoolean(17), row.getString(18), Sql.instant(row, 19));
    }
}
