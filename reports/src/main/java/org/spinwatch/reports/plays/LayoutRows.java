package org.spinwatch.reports.plays;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.playlog.StationHealth.Status;

/** Writes plays in a user's layout: each as it comes, or added up by track, the most played first. */
final class LayoutRows implements PlayWriter {
    private final Layout layout;
    private final List<Field> fields;
    private final Spelling spelling;
    private final Function<String, Status> stations;
    private final ZoneId zone;
    private final Sink sink;
    private final Map<List<@Nullable Object>, Use> totals = new LinkedHashMap<>();

    LayoutRows(Layout layout, Function<String, Status> stations, ZoneId zone, Sink sink) {
        this.layout = layout;
        this.fields = layout.columnFields();
        this.spelling = spellingOf(layout);
        this.stations = stations;
        this.zone = zone;
        this.sink = sink;
    }

    @Override
    public void add(LoggedPlay logged) throws IOException {
        Status station = stations.apply(logged.play().station());
        ZoneId own = layout.stationTime() ? station.zone() : null;
        Use use = Use.of(logged.play(), station, own == null ? zone : own);
        if (layout.rows().equals("play")) {
            sink.row(cells(layout, fields, spelling, use));
            return;
        }
        List<@Nullable Object> key = new ArrayList<>();
        key.add(use.track());
        fields.stream().filter(field -> field.scope == Field.Scope.STATION).forEach(field -> key.add(field.of(use)));
        totals.merge(key, use, Use::and);
    }

    @Override
    public void finish() throws IOException {
        for (Use use : totals.values().stream()
                .sorted(Comparator.comparingLong(Use::plays).reversed())
                .toList()) {
            sink.row(cells(layout, fields, spelling, use));
        }
        sink.finish();
    }

    static List<String> example(Layout layout) {
        Instant start = Instant.parse("2026-03-29T14:07:31Z");
        Track track = new Track(
                "paper-boats",
                "Paper Boats",
                "Harbour Band",
                "Tides",
                "Keel",
                "ZZABC2600001",
                "Keel Music",
                "song",
                215,
                "A. Writer",
                "Keel Songs",
                "T0000000010",
                "010234",
                "001");
        PlayRecord play = PlayRecord.builder("play-1", "jazz", track, start)
                .end(start.plusSeconds(211))
                .matchedSeconds(211)
                .coverage(1)
                .confidence(1)
                .build();
        Status station = new Status("jazz", "Jazz FM", null, "up", null, null, List.of(), null, "GB", List.of());
        Dialect dialect = layout.dialect();
        String row = dialect.line(
                cells(layout, layout.columnFields(), spellingOf(layout), Use.of(play, station, ZoneOffset.UTC)));
        return layout.header() ? List.of(dialect.line(layout.headings()), row) : List.of(row);
    }

    private static Spelling spellingOf(Layout layout) {
        return new Spelling(layout.dateFormat(), layout.timeFormat(), layout.lengthFormat());
    }

    private static List<@Nullable Object> cells(Layout layout, List<Field> fields, Spelling spelling, Use use) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            cells.add(field == Field.TEXT ? layout.columns().get(i).text() : spelling.of(field.of(use)));
        }
        return cells;
    }
}
