package org.spinwatch.reports.chart;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinwatch.playlog.Spins;

/** A track's plays week by week, the earliest first. */
public record TrackWeeks(List<Week> weeks) {

    /**
     * One week, against the one before.
     *
     * @param week its Monday
     * @param over whether it has ended on every station
     * @param onlyMonitoring whether the hours that were listened to in both weeks show no change in the same direction
     * @param added the stations that played it, and had not in the week before
     * @param dropped those that had, and did not
     */
    public record Week(
            LocalDate week,
            boolean over,
            int plays,
            int change,
            boolean onlyMonitoring,
            int stations,
            List<Move> added,
            List<Move> dropped) {}

    /**
     * A station that added or dropped the track.
     *
     * @param plays in the week that had them
     * @param onlyMonitoring whether they all fell in hours that were not listened to in the other week
     */
    public record Move(String station, int plays, boolean onlyMonitoring) {}

    /** A station's plays in a week, and how many fell in hours that were listened to a week earlier, and later. */
    private static final class Count {
        int plays;
        int heardBefore;
        int heardAfter;
    }

    /** Counts {@code count} weeks up to that of {@code lastMonday}, from the plays of one track. */
    public static TrackWeeks of(Spins spins, LocalDate lastMonday, int count, ZoneId usualZone, Instant now) {
        LocalDate first = lastMonday.minusWeeks(count);
        List<StationWeeks> stations = StationWeeks.of(spins, first, count + 1, usualZone);
        SortedMap<String, Count[]> counts = new TreeMap<>();
        spins.scan(StationWeeks.reach(stations), (start, place, track) -> {
            StationWeeks station = stations.get(place);
            int week = station.advance(start);
            if (week >= 0) {
                Count one = counts.computeIfAbsent(
                                station.id(),
                                id -> Stream.generate(Count::new)
                                        .limit(count + 1L)
                                        .toArray(Count[]::new))[week];
                one.plays++;
                one.heardBefore += week > 0 && station.heardAlso(start, -1) ? 1 : 0;
                one.heardAfter += week < count && station.heardAlso(start, 1) ? 1 : 0;
            }
        });
        return new TrackWeeks(IntStream.rangeClosed(1, count)
                .mapToObj(week -> week(
                        first.plusWeeks(week),
                        stations.stream().allMatch(station -> station.isOver(week, now)),
                        counts,
                        week))
                .toList());
    }

    private static Week week(LocalDate monday, boolean over, SortedMap<String, Count[]> counts, int week) {
        List<Move> added = new ArrayList<>();
        List<Move> dropped = new ArrayList<>();
        int plays = 0;
        int change = 0;
        int comparableChange = 0;
        int stations = 0;
        for (Map.Entry<String, Count[]> station : counts.entrySet()) {
            Count now = station.getValue()[week];
            Count before = station.getValue()[week - 1];
            plays += now.plays;
            change += now.plays - before.plays;
            comparableChange += now.heardBefore - before.heardAfter;
            stations += now.plays > 0 ? 1 : 0;
            if (now.plays > 0 && before.plays == 0) {
                added.add(new Move(station.getKey(), now.plays, now.heardBefore == 0));
            } else if (now.plays == 0 && before.plays > 0) {
                dropped.add(new Move(station.getKey(), before.plays, before.heardAfter == 0));
            }
        }
        return new Week(
                monday, over, plays, change, Chart.onlyMonitoring(change, comparableChange), stations, added, dropped);
    }
}
