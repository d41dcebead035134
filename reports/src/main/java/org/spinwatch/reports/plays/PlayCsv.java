package org.spinwatch.reports.plays;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.model.TrackField;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.sheets.Columns;
import org.spinwatch.sheets.CsvLine;

/** Plays as lines of CSV, or rows of a workbook. New columns go at the end. */
public final class PlayCsv {
    private record Zoned(LoggedPlay logged, PlayRecord play, ZoneId zone) {
        Track track() {
            return play.track();
        }

        ZonedDateTime start() {
            return play.start().atZone(zone);
        }

        @Nullable
        ZonedDateTime end() {
            Instant end = play.end();
            return end == null ? null : end.atZone(zone);
        }
    }

    private static final Columns<Zoned> COLUMNS = new Columns<Zoned>()
            .and("id", row -> row.play.id())
            .and("station", row -> row.play.station())
            .and("start", Zoned::start)
            .and("end", Zoned::end)
            .and("seconds", row -> row.play.end() == null ? null : number(row.logged.millis() / 1000.0))
            .and("track", row -> row.track().id())
            .andTrack(
                    Zoned::track,
                    TrackField.TITLE,
                    TrackField.ARTIST,
                    TrackField.ALBUM,
                    TrackField.LABEL,
                    TrackField.ISRC,
                    TrackField.OWNER,
                    TrackField.KIND)
            .and("offset", row -> number(row.play.offsetSeconds()))
            .and("matched_seconds", row -> number(row.play.matchedSeconds()))
            .and("coverage", row -> number(row.play.coverage()))
            .and("speed", row -> number(row.play.speed()))
            .and("pitch", row -> number(row.play.pitch()))
            .and("confidence", row -> number(row.play.confidence()))
            .and("masked", row -> row.play.masked())
            .and("rescanned", row -> row.play.rescanned())
            .and("stream_title", row -> row.play.streamTitle())
            .and("rejected", row -> row.logged.rejected())
            .and("note", row -> row.logged.note())
            .andTrack(
                    Zoned::track,
                    TrackField.COMPOSER,
                    TrackField.PUBLISHER,
                    TrackField.ISWC,
                    TrackField.CART,
                    TrackField.CUT)
            .and("utc_offset", row -> number(row.start().getOffset().getTotalSeconds() / 3600.0))
            .and("by_hand", row -> row.play.byHand())
            .and("rejected_as", row -> Objects.toString(row.logged.rejectedAs(), null))
            .and("differences", row -> row.play.isLookAlike() ? row.play.describeDifferences() : null);

    public static final String HEADER = COLUMNS.csvHeader();

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX");

    private PlayCsv() {}

    static Columns<?> columns() {
        return COLUMNS;
    }

    /** A play's fields, with its times in {@code zone}. */
    public static String line(LoggedPlay logged, ZoneId zone) {
        List<@Nullable Object> cells = cells(logged, zone);
        cells.replaceAll(cell -> cell instanceof ZonedDateTime time ? TIME.format(time) : cell);
        return CsvLine.COMMAS.of(cells);
    }

    /** The same for a workbook, whose times have no zone. */
    static List<@Nullable Object> workbookCells(LoggedPlay logged, ZoneId zone) {
        List<@Nullable Object> cells = cells(logged, zone);
        cells.replaceAll(cell -> cell instanceof ZonedDateTime time ? time.toLocalDateTime() : cell);
        return cells;
    }

    private static List<@Nullable Object> cells(LoggedPlay logged, ZoneId zone) {
        return COLUMNS.cells(new Zoned(logged, logged.play(), zone));
    }

    private static BigDecimal number(double value) {
        BigDecimal shortest = BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros();
        return shortest.setScale(Math.max(0, shortest.scale()));
    }
}
