package org.spinwatch.reports.chart;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.model.TrackField;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.Spins;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Daypart;
import org.spinwatch.reports.verify.Notices;
import org.spinwatch.sheets.Columns;

/**
 * The most played tracks of a week, from Monday to Sunday, against the week before.
 *
 * @param week its Monday
 * @param over whether it has ended on every station
 * @param tracks how many were played, however many are listed
 * @param unmonitored the stations that were not listened to all the time
 */
public record Chart(
        LocalDate week,
        boolean over,
        long plays,
        int tracks,
        List<Entry> entries,
        List<Unmonitored> unmonitored,
        List<String> notices) {
    /** Less than this in a week is not worth a notice. */
    private static final long NOTABLE_SECONDS = 60;

    /**
     * A track's place. Tracks with as many plays share a rank.
     *
     * @param lastRank null if it had no plays in the week before
     * @param comparableChange the change in the hours that were listened to in both weeks
     * @param onlyMonitoring whether those hours show no change in the same direction
     * @param dayparts its plays, by the daypart's text
     */
    public record Entry(
            int rank,
            @Nullable Integer lastRank,
            boolean newEntry,
            Track track,
            int plays,
            int lastPlays,
            int change,
            int comparableChange,
            boolean onlyMonitoring,
            int stations,
            Map<String, Integer> dayparts) {}

    /** How long a station was not listened to, in this week so far and in the one before. */
    public record Unmonitored(String station, long seconds, long lastSeconds) {}

    private static final class Count {
        final int track;
        final int[] plays = new int[2];
        /** By the hour at which each begins. */
        final int[] dayparts = new int[24];

        final BitSet stations = new BitSet();
        int comparableChange;

        Count(int track) {
            this.track = track;
        }
    }

    /** The Monday of the week that holds a day such as 2026-03-04; of the present week for null. */
    public static LocalDate weekOf(@Nullable String day, LocalDate today) {
        try {
            LocalDate date = day == null ? today : LocalDate.parse(day.strip());
            if (date.getYear() > 1971 && date.getYear() < 2199) {
                return Clocks.monday(date);
            }
        } catch (DateTimeException e) {
            // The error below says it better.
        }
        throw new UserException("week: '" + day + "' is not a day such as 2026-03-02");
    }

    /**
     * Counts a week.
     *
     * @param usualZone of the stations that have none
     * @param top how many tracks to list
     */
    public static Chart of(Spins spins, LocalDate monday, ZoneId usualZone, int top, Instant now) {
        List<StationWeeks> stations = StationWeeks.of(spins, monday.minusWeeks(1), 2, usualZone);
        List<Count> counts = new ArrayList<>();
        spins.scan(StationWeeks.reach(stations), (start, place, track) -> {
            StationWeeks station = stations.get(place);
            int week = station.advance(start);
            if (week >= 0) {
                while (counts.size() <= track) {
                    counts.add(new Count(counts.size()));
                }
                Count count = counts.get(track);
                int sign = week == 1 ? 1 : -1;
                count.plays[week]++;
                count.comparableChange += station.heardAlso(start, -sign) ? sign : 0;
                if (week == 1) {
                    count.dayparts[station.daypart().fromHour()]++;
                    count.stations.set(place);
                }
            }
        });
        List<Count> played = counts.stream().filter(count -> count.plays[1] > 0).toList();
        boolean over = stations.stream().allMatch(station -> station.isOver(1, now));
        List<Unmonitored> unmonitored = unmonitored(stations, now);
        return new Chart(
                monday,
                over,
                played.stream().mapToLong(count -> count.plays[1]).sum(),
                played.size(),
                entries(spins, counts, played, top),
                unmonitored,
                notices(over, unmonitored));
    }

    private static List<Entry> entries(Spins spins, List<Count> all, List<Count> played, int top) {
        Map<Integer, Integer> lastRanks = ranks(all, 0);
        Map<Integer, Integer> ranks = ranks(played, 1);
        return played.stream()
                .sorted(Comparator.<Count>comparingInt(count -> -count.plays[1])
                        .thenComparingInt(count -> -count.stations.cardinality()))
                .limit(top)
                .map(count -> {
                    Map<String, Integer> dayparts = new LinkedHashMap<>();
                    Stream.of(Daypart.values())
                            .forEach(part -> dayparts.put(part.text(), count.dayparts[part.fromHour()]));
                    int change = count.plays[1] - count.plays[0];
                    return new Entry(
                            requireNonNull(ranks.get(count.plays[1])),
                            count.plays[0] == 0 ? null : lastRanks.get(count.plays[0]),
                            count.plays[0] == 0,
                            spins.track(count.track),
                            count.plays[1],
                            count.plays[0],
                            change,
                            count.comparableChange,
                            onlyMonitoring(change, count.comparableChange),
                            count.stations.cardinality(),
                            dayparts);
                })
                .toList();
    }

    static boolean onlyMonitoring(int change, int comparableChange) {
        return change != 0 && Integer.signum(comparableChange) != Integer.signum(change);
    }

    /** The rank that each number of plays gives. */
    private static Map<Integer, Integer> ranks(List<Count> counts, int week) {
        int[] plays =
                counts.stream().mapToInt(count -> count.plays[week]).sorted().toArray();
        Map<Integer, Integer> ranks = new HashMap<>();
        for (int i = 0; i < plays.length; i++) {
            ranks.put(plays[i], plays.length - i);
        }
        return ranks;
    }

    /** Leaves out the stations that were heard in neither week. */
    private static List<Unmonitored> unmonitored(List<StationWeeks> stations, Instant now) {
        List<Unmonitored> found = new ArrayList<>();
        for (StationWeeks station : stations) {
            long millis = station.unmonitoredMillis(1, now);
            long lastMillis = station.unmonitoredMillis(0, now);
            boolean heard = millis + lastMillis
                    < station.past(0, now).millis() + station.past(1, now).millis();
            if (heard && Math.max(millis, lastMillis) >= NOTABLE_SECONDS * 1000) {
                found.add(new Unmonitored(station.id(), millis / 1000, lastMillis / 1000));
            }
        }
        return found;
    }

    private static List<String> notices(boolean over, List<Unmonitored> unmonitored) {
        Notices notices = new Notices(over ? List.of() : List.of("The week is not over."));
        for (Unmonitored gap : unmonitored) {
            if (gap.seconds >= NOTABLE_SECONDS) {
                notices.name("Not monitored in this week", gap.station + " for " + Clocks.length(gap.seconds * 1000));
            }
            if (gap.lastSeconds >= NOTABLE_SECONDS) {
                notices.name(
                        "Not monitored in the week before",
                        gap.station + " for " + Clocks.length(gap.lastSeconds * 1000));
            }
        }
        return notices.all();
    }

    /** Writes the entries as CSV, with a byte-order mark for Excel, and leaves the stream open. */
    public void writeCsv(OutputStream stream) throws IOException {
        Columns<Entry> columns = new Columns<Entry>()
                .and("week", entry -> week)
                .and("rank", Entry::rank)
                .and("last_rank", Entry::lastRank)
                .and("new_entry", Entry::newEntry)
                .and("track", entry -> entry.track.id())
                .andTrack(Entry::track, TrackField.TITLE, TrackField.ARTIST, TrackField.OWNER, TrackField.ISRC)
                .and("plays", Entry::plays)
                .and("last_plays", Entry::lastPlays)
                .and("change", Entry::change)
                .and("comparable_change", Entry::comparableChange)
                .and("only_monitoring", Entry::onlyMonitoring)
                .and("stations", Entry::stations);
        for (Daypart part : Daypart.values()) {
            columns = columns.and(part.text(), entry -> entry.dayparts.get(part.text()));
        }
        columns.writeCsv(entries, stream);
    }
}
