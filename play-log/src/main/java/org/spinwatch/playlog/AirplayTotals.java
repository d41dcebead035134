package org.spinwatch.playlog;

import java.sql.SQLException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.time.Period;

/** Adds up the plays that count: those that have ended and are not rejected. Each counts whole where it starts. */
public final class AirplayTotals {
    private static final int MAX_STEPS = 1_100;

    /** The width of a chart's bars. */
    public enum Step {
        HOUR,
        DAY,
        MONTH;

        /** The step that gives a period a legible number of bars. */
        public static Step suiting(Period period) {
            long days = ChronoUnit.DAYS.between(period.firstDay(), period.lastDay()) + 1;
            return days <= 2 ? HOUR : days <= 125 ? DAY : MONTH;
        }

        private ZonedDateTime after(ZonedDateTime time) {
            return switch (this) {
                case HOUR -> time.truncatedTo(ChronoUnit.HOURS).plusHours(1);
                case DAY -> time.toLocalDate().plusDays(1).atStartOfDay(time.getZone());
                case MONTH -> time.toLocalDate().withDayOfMonth(1).plusMonths(1).atStartOfDay(time.getZone());
            };
        }
    }

    /** The plays and airtime of one step, station, track or owner. */
    public record Total<T>(T of, long plays, double seconds) {}

    /**
     * A period's airplay. The rankings have the most played first.
     *
     * @param series every step by its start, even those without plays
     */
    public record Summary(
            Instant from,
            Instant to,
            String by,
            long plays,
            double seconds,
            int distinctTracks,
            List<Total<Instant>> series,
            List<Total<String>> stations,
            List<Total<Track>> tracks,
            List<Total<String>> owners) {}

    /** Plays and milliseconds by number. */
    private static final class Counts {
        final long[] plays;
        final long[] millis;

        Counts(long size) {
            plays = new long[(int) size];
            millis = new long[(int) size];
        }

        void add(int number, long morePlays, long moreMillis) {
            plays[number] += morePlays;
            millis[number] += moreMillis;
        }

        <T> Total<T> total(T of, int number) {
            return new Total<>(of, plays[number], millis[number] / 1000.0);
        }

        List<Integer> ranked() {
            return IntStream.range(0, plays.length)
                    .filter(number -> plays[number] > 0)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingLong(number -> -plays[number])
                            .thenComparingLong(number -> -millis[number]))
                    .toList();
        }
    }

    private final LogDatabase database;

    AirplayTotals(LogDatabase database) {
        this.database = database;
    }

    /** The airplay of a period that has both bounds, with at most {@code top} tracks and owners. */
    public Summary summary(PlayFilter filter, Step step, int top) {
        Period period = filter.period();
        long[] edges = edges(period, step);
        return database.read(sql -> {
            Counts steps = new Counts(edges.length - 1L);
            Counts stations = new Counts(size(sql, "stations"));
            Counts aired = new Counts(size(sql, "aired"));
            int[] at = {0};
            scan(sql, filter, (start, station, track, millis) -> {
                while (start >= edges[at[0] + 1]) {
                    at[0]++;
                }
                steps.add(at[0], 1, millis);
                stations.add(station, 1, millis);
                aired.add(track, 1, millis);
            });
            Counts tracks = merged(sql, aired, "id");
            List<Total<String>> byStation = new ArrayList<>();
            for (int number : stations.ranked()) {
                String id = sql.first("SELECT id FROM stations WHERE n = ?", row -> row.getString(1), number)
                        .orElseThrow();
                byStation.add(stations.total(id, number));
            }
            return new Summary(
                    period.from(),
                    period.to(),
                    step.name().toLowerCase(Locale.ROOT),
                    Arrays.stream(steps.plays).sum(),
                    Arrays.stream(steps.millis).sum() / 1000.0,
                    (int) Arrays.stream(tracks.plays).filter(plays -> plays > 0).count(),
                    IntStream.range(0, steps.plays.length)
                            .mapToObj(i -> steps.total(Instant.ofEpochMilli(edges[i]), i))
                            .toList(),
                    byStation,
                    named(sql, tracks, top, Function.identity()),
                    named(sql, merged(sql, aired, "owner_key"), top, track -> String.valueOf(track.owner())));
        });
    }

    /** The airplay of each track; one that aired with different metadata is there once for each. */
    public List<Total<Track>> byTrack(PlayFilter filter) {
        return database.read(sql -> {
            Counts aired = new Counts(size(sql, "aired"));
            scan(sql, filter, (start, station, track, millis) -> aired.add(track, 1, millis));
            return named(sql, aired, Integer.MAX_VALUE, Function.identity());
        });
    }

    private static long[] edges(Period period, Step step) {
        List<Long> edges = new ArrayList<>();
        for (ZonedDateTime time = period.from().atZone(period.zone());
                time.toInstant().isBefore(period.to());
                time = step.after(time)) {
            if (edges.size() == MAX_STEPS) {
                throw new BadInputException("by: the period has more than " + MAX_STEPS + " "
                        + step.name().toLowerCase(Locale.ROOT) + "s; take a shorter period or a longer step");
            }
            edges.add(time.toInstant().toEpochMilli());
        }
        edges.add(period.to().toEpochMilli());
        return edges.stream().mapToLong(Long::longValue).toArray();
    }

    private static void scan(Sql sql, PlayFilter filter, Tallies.Visitor visitor) throws SQLException {
        boolean[] stations = chosen(sql, "stations", "stations", filter.onStations());
        boolean[] tracks = chosen(sql, "aired", "tracks", filter.onTracks());
        Tallies.scan(sql, filter.period(), (start, station, track, millis) -> {
            if (stations[station] && tracks[track]) {
                visitor.play(start, station, track, millis);
            }
        });
    }

    /** Marks the numbers of {@code table} whose row in {@code view} fits. */
    private static boolean[] chosen(Sql sql, String table, String view, Where where) throws SQLException {
        boolean[] chosen = new boolean[(int) size(sql, table)];
        if (where.isEmpty()) {
            Arrays.fill(chosen, true);
        } else {
            sql.each("SELECT n FROM " + view + where.text(), row -> chosen[row.getInt(1)] = true, where.values());
        }
        return chosen;
    }

    private static long size(Sql sql, String table) throws SQLException {
        return sql.number("SELECT max(n) + 1 FROM " + table).orElse(0L);
    }

    /** Joins the counts of tracks that agree in a column, under the latest of their numbers. */
    private static Counts merged(Sql sql, Counts aired, String column) throws SQLException {
        Counts merged = new Counts(aired.plays.length);
        Map<String, Integer> latest = new HashMap<>();
        sql.each("SELECT n, " + column + " FROM tracks ORDER BY n DESC", row -> {
            int number = row.getInt(1);
            String key = aired.plays[number] == 0 ? "" : row.getString(2);
            if (!key.isEmpty()) {
                merged.add(latest.computeIfAbsent(key, first -> number), aired.plays[number], aired.millis[number]);
            }
        });
        return merged;
    }

    private static <T> List<Total<T>> named(Sql sql, Counts counts, int top, Function<Track, T> name)
            throws SQLException {
        List<Total<T>> totals = new ArrayList<>();
        for (int number : counts.ranked().stream().limit(top).toList()) {
            String json = sql.first("SELECT json FROM tracks WHERE n = ?", row -> row.getString(1), number)
                    .orElseThrow();
            totals.add(counts.total(name.apply(TrackTables.parse(json, Track.class)), number));
        }
        return totals;
    }
}
