package org.spinwatch.playlog;

import com.fasterxml.jackson.annotation.JsonValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Stretch;

/** Finds plays. */
public final class LoggedPlays {
    private static final Pattern CURSOR = Pattern.compile("([0-9]{1,18})_([0-9]{1,18})");
    private static final String ROWS = """
            SELECT p.id, (SELECT id FROM stations WHERE n = p.station), (SELECT json FROM tracks WHERE n = p.track),
                start, until, offset_seconds, matched_seconds, coverage, speed, pitch, confidence, masked, alternatives,
                strength, stream_title, rescanned, rejected, note, reviewed, p.n, set_aside, differences
            FROM plays p""";

    /** Which plays to give, by whether and why they are rejected. The last three divide {@code ONLY} between them. */
    public enum Rejected {
        EXCLUDE("rejected = 0"),
        INCLUDE("TRUE"),
        ONLY("rejected = 1"),
        /** Taken for another recording that shares the track's music. */
        LOOK_ALIKE("rejected = 1 AND differences IS NOT NULL"),
        /** Set aside because it may never have aired, and not reviewed since. */
        DOUBTFUL("rejected = 1 AND differences IS NULL AND set_aside IS NOT NULL"),
        /** Rejected after it was logged: by a person, or because another play has taken its place. */
        REVIEWED("rejected = 1 AND differences IS NULL AND set_aside IS NULL");

        /** On a row of {@code plays}. */
        final String condition;

        Rejected(String condition) {
            this.condition = condition;
        }

        /** Whether it gives no play that counts. */
        public boolean isRejectedAlone() {
            return this != EXCLUDE && this != INCLUDE;
        }

        /** As users type it. */
        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Some plays, and the cursor of those after them, if there are any. */
    public record Page(List<LoggedPlay> plays, @Nullable String next) {}

    private record Row(LoggedPlay play, long number) {}

    private final LogDatabase database;

    LoggedPlays(LogDatabase database) {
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

    /** The plays of a station that reach into a stretch, rejected or not. */
    public List<LoggedPlay> during(String station, Stretch stretch) {
        String query = ROWS + " " + """
                INDEXED BY plays_by_station WHERE station = (SELECT n FROM stations WHERE id = ?)
                    AND start >= ? AND start < ? AND (until IS NULL OR until > ?)""";
        Instant earliest = stretch.start().minus(Explained.LONGEST_PLAY);
        return database.read(
                sql -> sql.list(query, LoggedPlays::read, station, earliest, stretch.end(), stretch.start()));
    }

    /** A track's plays that are not rejected, the earliest first. */
    public List<PlayRecord> of(String track) {
        List<PlayRecord> plays = new ArrayList<>();
        Period always = new Period(Stretch.ALWAYS.start(), Stretch.ALWAYS.end(), ZoneOffset.UTC);
        PlayFilter filter = new PlayFilter(always, null, track, null, null, null, null);
        each(filter, Rejected.EXCLUDE, logged -> plays.add(logged.play()));
        return plays;
    }

    public Optional<LoggedPlay> find(String id) {
        return database.read(sql -> sql.first(ROWS + " WHERE p.id = ?", LoggedPlays::read, id));
    }

    /** Why a play cannot be restored, if it is a look-alike whose airing counts already as another recording's. */
    public Optional<String> obstacleToRestoring(LoggedPlay logged) {
        if (logged.rejectedAs() != Rejected.LOOK_ALIKE) {
            return Optional.empty();
        }
        String query = ROWS + " " + """
                 INDEXED BY plays_by_station WHERE station = (SELECT n FROM stations WHERE id = ?1)
                    AND start > 2 * ?2 - ?3 AND start < ?3 AND rejected = 0 AND NOT masked
                    AND 2 * (min(until, ?3) - max(start, ?2)) > max(until - start, ?3 - ?2)""";
        PlayRecord play = logged.play();
        return database.read(sql -> sql.first(query, LoggedPlays::read, play.station(), play.start(), play.end()))
                .map(LoggedPlay::play)
                .map(other -> "the log has " + other.track().displayName()
                        + " at that time, and one airing cannot count twice. If that is wrong, reject play "
                        + other.id() + " first");
    }

    /** The plays that have not ended, the earliest first. */
    public List<LoggedPlay> onAir() {
        return database.read(sql -> sql.list(
                ROWS + " INDEXED BY plays_on_air WHERE until IS NULL AND rejected = 0 ORDER BY start",
                LoggedPlays::read));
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
        where.and(rejected.condition);
        // Named, so that the time a page takes does not hang on the planner's statistics.
        String index;
        if (rejected.isRejectedAlone()) {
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
        String differences = row.getString(22);
        byte[] packed = row.getBytes(14);
        List<Integer> strength = new ArrayList<>();
        for (int i = 0; packed != null && i < packed.length; i++) {
            strength.add((int) packed[i]);
        }
        PlayRecord play = PlayRecord.builder(
                        row.getString(1),
                        row.getString(2),
                        TrackTables.track(row.getString(3)),
                        Instant.ofEpochMilli(row.getLong(4)))
                .end(Sql.instant(row, 5))
                .offsetSeconds(row.getDouble(6))
                .matchedSeconds(row.getDouble(7))
                .coverage(row.getDouble(8))
                .speed(row.getDouble(9))
                .pitch(row.getDouble(10))
                .confidence(row.getDouble(11))
                .masked(row.getBoolean(12))
                .alternatives(
                        alternatives == null ? List.of() : List.of(TrackTables.parse(alternatives, String[].class)))
                .strength(strength)
                .streamTitle(row.getString(15))
                .rescanned(row.getBoolean(16))
                .setAside(row.getString(21))
                .differences(
                        differences == null
                                ? List.of()
                                : List.of(TrackTables.parse(differences, PlayRecord.Difference[].class)))
                .build();
        return new LoggedPlay(play, row.getBoolean(17), row.getString(18), Sql.instant(row, 19));
    }
}
