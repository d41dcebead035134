package org.spinwatch.reports.chart;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Spins;
import org.spinwatch.reports.verify.Daypart;

/** Some weeks in a row by one station's clock, and how far they were listened to. */
final class StationWeeks {
    private static final List<Daypart> THROUGH_THE_DAY = Stream.of(Daypart.values())
            .sorted(Comparator.comparingInt(Daypart::fromHour))
            .toList();
    private static final int PARTS = 7 * THROUGH_THE_DAY.size();

    private final String id;
    private final Spins spins;
    /** The start of each daypart, then the end of the last. */
    private final long[] edges;

    private @Nullable Gaps gaps;
    private int part;

    private StationWeeks(String id, long[] edges, Spins spins) {
        this.id = id;
        this.edges = edges;
        this.spins = spins;
    }

    /** Takes the zone of the stations that have none. */
    static List<StationWeeks> of(Spins spins, LocalDate monday, int weeks, ZoneId usualZone) {
        Map<ZoneId, long[]> edges = new HashMap<>();
        return spins.stations().stream()
                .map(station -> new StationWeeks(
                        station.id(),
                        edges.computeIfAbsent(
                                requireNonNullElse(station.zone(), usualZone), zone -> edges(monday, weeks, zone)),
                        spins))
                .toList();
    }

    /** The time that holds all the stations' weeks. */
    static Interval reach(List<StationWeeks> stations) {
        return stations.stream().map(StationWeeks::all).reduce(Interval::joined).orElse(new Interval(0, 1));
    }

    String id() {
        return id;
    }

    /** Moves on to a time, which may not be before the last one, and gives its week from 0; -1 if it is in none. */
    int advance(long time) {
        if (time < edges[0] || time >= edges[edges.length - 1]) {
            return -1;
        }
        while (time >= edges[part + 1]) {
            part++;
        }
        return part / PARTS;
    }

    /** Of the time that it has moved to. */
    Daypart daypart() {
        return THROUGH_THE_DAY.get(part % THROUGH_THE_DAY.size());
    }

    /** Whether the same time of week as it has moved to was listened to, some weeks later or, if negative, earlier. */
    boolean heardAlso(long time, int weeksOn) {
        return !gaps().holds(time - edges[part] + edges[part + weeksOn * PARTS]);
    }

    /** How much of a week's time until now was not listened to. */
    long unmonitoredMillis(int week, Instant now) {
        return gaps().millisIn(past(week, now));
    }

    Interval past(int week, Instant now) {
        long from = edges[week * PARTS];
        return new Interval(from, Math.max(from, Math.min(edges[(week + 1) * PARTS], now.toEpochMilli())));
    }

    boolean isOver(int week, Instant now) {
        return edges[(week + 1) * PARTS] <= now.toEpochMilli();
    }

    private Interval all() {
        return new Interval(edges[0], edges[edges.length - 1]);
    }

    private Gaps gaps() {
        if (gaps == null) {
            gaps = spins.gaps(id, all());
        }
        return gaps;
    }

    private static long[] edges(LocalDate monday, int weeks, ZoneId zone) {
        int perDay = THROUGH_THE_DAY.size();
        return IntStream.rangeClosed(0, weeks * PARTS)
                .mapToLong(part -> monday.plusDays(part / perDay)
                                .atTime(THROUGH_THE_DAY.get(part % perDay).fromHour(), 0)
                                .atZone(zone)
                                .toEpochSecond()
                        * 1000)
                .toArray();
    }
}
