package org.spinwatch.reports.plays;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LoggedPlay;

/** Plays as lines of CSV, or rows of a workbook. New columns go at the end. */
public final class PlayCsv {
    public static final String HEADER = "id,station,start,end,seconds,track,title,artist,album,label,isrc,owner,kind,"
            + "offset,matched_seconds,coverage,speed,pitch,confidence,masked,rescanned,stream_title,rejected,note,"
            + "composer,publisher,iswc,cart,cut,utc_offset,by_hand,rejected_as,differences";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX");

    private PlayCsv() {}

    /** A play's fields, with its times in {@code zone}. */
    public static String line(LoggedPlay logged, ZoneId zone) {
        return cells(logged, zone).stream().map(PlayCsv::text).collect(joining(","));
    }

    /** The same for a workbook, whose times have no zone. */
    static List<@Nullable Object> workbookCells(LoggedPlay logged, ZoneId zone) {
        List<@Nullable Object> cells = cells(logged, zone);
        cells.replaceAll(cell -> cell instanceof ZonedDateTime time ? time.toLocalDateTime() : cell);
        return cells;
    }

    private static List<@Nullable Object> cells(LoggedPlay logged, ZoneId zone) {
        PlayRecord play = logged.play();
        Track track = play.track();
        ZonedDateTime start = play.start().atZone(zone);
        Instant end = play.end();
        return Arrays.<@Nullable Object>asList(
                play.id(),
                play.station(),
                start,
                end == null ? null : end.atZone(zone),
                end == null ? null : number(logged.millis() / 1000.0),
                track.id(),
                track.title(),
                track.artist(),
                track.album(),
                track.label(),
                track.isrc(),
                track.owner(),
                track.kind(),
                number(play.offsetSeconds()),
                number(play.matchedSeconds()),
                number(play.coverage()),
                number(play.speed()),
                number(play.pitch()),
                number(play.confidence()),
                play.masked(),
                play.rescanned(),
                play.streamTitle(),
                logged.rejected(),
                logged.note(),
                track.composer(),
                track.publisher(),
                track.iswc(),
                track.cart(),
                track.cut(),
                number(start.getOffset().getTotalSeconds() / 3600.0),
                play.byHand(),
                Objects.toString(logged.rejectedAs(), null),
                play.isLookAlike() ? play.describeDifferences() : null);
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof ZonedDateTime time) {
            return TIME.format(time);
        }
        return cell instanceof BigDecimal number ? number.toPlainString() : Cells.csv(Objects.toString(cell, ""));
    }

    private static BigDecimal number(double value) {
        BigDecimal shortest = BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros();
        return shortest.setScale(Math.max(0, shortest.scale()));
    }
}
