package org.spinwatch.playlog;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Span;

/** Says which of the stations' time the plays explain. A look-alike explains none, nor does the music under it. */
public final class Explained {
    /** No play is longer, so none that starts earlier reaches into a span. */
    static final Duration LONGEST_PLAY = Duration.ofDays(1);

    private static final int LONGEST = 10;

    /** Anything shorter is the pause between two plays. */
    private static final int WORTH_HEARING_SECONDS = 10;

    /** The numbers of the plays that {@linkplain Play#liesUnder lie under} the look-alikes that start between two times. */
    private static final String BEDS = """
            SELECT bed.n FROM plays alike INDEXED BY plays_rejected CROSS JOIN plays bed INDEXED BY plays_by_station
            WHERE alike.start >= ? AND alike.start < ? AND alike.rejected = 1 AND alike.differences IS NOT NULL
                AND bed.station = alike.station AND bed.start > 2 * alike.start - alike.until AND bed.start < alike.until
                AND bed.masked AND 2 * (min(bed.until, alike.until) - max(bed.start, alike.start)) > bed.until - bed.start""";

    /** Monitored time of one station that no play explains. */
    public record Stretch(String station, Instant start, Instant end) {
        private long millis() {
            return Duration.between(start, end).toMillis();
        }
    }

    /**
     * What a period's plays leave open, whatever their tracks.
     *
     * @param seconds of the monitored ones that no play explains: talk, silence, and all that is not in the catalogue
     * @param longest the longest such stretches, the longest first
     * @param playsByHand plays that no recognition vouches for
     */
    public record Rest(double monitoredSeconds, double seconds, List<Stretch> longest, long playsByHand) {}

    private final PlayLog log;

    public Explained(PlayLog log) {
        this.log = log;
    }

    /**
     * What is left of the filter's stations and period, in one pass over an index.
     *
     * @param newestAudio for each station, how far its archive reaches
     */
    public Rest rest(PlayFilter filter, Function<String, Instant> newestAudio, Instant now) {
        Period period = filter.period();
        Span past = new Span(period.from(), now.isBefore(period.to()) ? now : period.to());
        Tally tally = new Tally();
        Map<String, Deque<Span>> open = new HashMap<>();
        double monitored = 0;
        for (StationHealth.Status station : log.stations().list(filter)) {
            List<Span> heard = past.without(log.stations().gaps(station.id(), past, newestAudio.apply(station.id())));
            monitored += Span.seconds(heard);
            open.put(station.id(), new ArrayDeque<>(heard));
        }
        Where stations = filter.onStations();
        Where plays = new Where()
                .and("start >= ? AND start < ? AND rejected = 0", past.start().minus(LONGEST_PLAY), past.end())
                .and("station IN (SELECT n FROM stations" + stations.text() + ")", stations.values())
                .and("n NOT IN (" + BEDS + ")", past.start().minus(LONGEST_PLAY), past.end());
        Map<Long, String> ids = new HashMap<>();
        log.database().visit(sql -> {
            sql.each("SELECT n, id FROM stations", row -> ids.put(row.getLong(1), row.getString(2)));
            sql.each(
                    "SELECT station, start, until FROM plays INDEXED BY plays_by_time" + plays.text()
                            + " ORDER BY start",
                    row -> {
                        String station = ids.getOrDefault(row.getLong(1), "");
                        Instant end = Sql.instant(row, 3);
                        Instant start = Instant.ofEpochMilli(row.getLong(2));
                        Span play = new Span(start, end == null ? start.plus(LONGEST_PLAY) : end);
                        tally.passOver(station, open.getOrDefault(station, new ArrayDeque<>()), play);
                    },
                    plays.values());
        });
        open.forEach((station, left) -> left.forEach(span -> tally.add(station, span.start(), span.end())));
        return new Rest(
                Math.round(monitored),
                Math.round(tally.millis / 1000.0),
                tally.longest.stream().sorted(Tally.BY_LENGTH.reversed()).toList(),
                byHand(filter));
    }

    private long byHand(PlayFilter filter) {
        Where stations = filter.onStations();
        Where tracks = filter.onTracks();
        Where where = new Where()
                .and("id GLOB '" + PlayRecord.BY_HAND + "*' AND rejected = 0")
                .and(
                        "+start >= ? AND +start < ?",
                        filter.period().from(),
                        filter.period().to())
                .and("+station IN (SELECT n FROM stations" + stations.text() + ")", stations.values())
                .and("+track IN (SELECT n FROM tracks" + tracks.text() + ")", tracks.values());
        return log.database()
                .read(sql -> sql.number("SELECT count(*) FROM plays" + where.text(), where.values()))
                .orElse(0L);
    }

    private static final class Tally {
        static final Comparator<Stretch> BY_LENGTH = Comparator.comparingLong(Stretch::millis);

        final PriorityQueue<Stretch> longest = new PriorityQueue<>(BY_LENGTH);
        long millis;

        /** Counts what is open before a play, and strikes out what that covers. */
        void passOver(String station, Deque<Span> open, Span play) {
            while (!open.isEmpty() && open.element().start().isBefore(play.end())) {
                Span span = open.remove();
                add(station, span.start(), span.end().isBefore(play.start()) ? span.end() : play.start());
                if (span.end().isAfter(play.end())) {
                    open.push(new Span(play.end(), span.end()));
                }
            }
        }

        void add(String station, Instant start, Instant end) {
            Stretch stretch = new Stretch(station, start, end);
            millis += Math.max(0, stretch.millis());
            if (stretch.millis() >= WORTH_HEARING_SECONDS * 1000) {
                longest.add(stretch);
            }
            if (longest.size() > LONGEST) {
                longest.remove();
            }
        }
    }
}
