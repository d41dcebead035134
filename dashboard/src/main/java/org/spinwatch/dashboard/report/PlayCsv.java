package org.spinwatch.dashboard.report;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import org.spinwatch.dashboard.log.LoggedPlay;
import org.spinwatch.events.Play;
import org.spinwatch.events.Track;

/** Plays as lines of CSV. New columns go at the end. */
public final class PlayCsv {
    public static final String HEADER = "id,station,start,end,seconds,track,title,artist,album,label,isrc,owner,kind,"
            + "offset,matched_seconds,coverage,speed,pitch,confidence,masked,rescanned,stream_title,rejected,note";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX");

    private PlayCsv() {}

    /** A play's fields, with its times in {@code zone}. */
    public static String line(LoggedPlay logged, ZoneId zone) {
        Play play = logged.play();
        Track track = play.track();
        return String.join(
                ",",
                Cells.csv(play.id()),
                Cells.csv(play.station()),
                time(play.start(), zone),
                time(play.end(), zone),
                play.end() == null ? "" : number(logged.millis() / 1000.0),
                Cells.csv(track.id()),
                Cells.csv(track.title()),
                Cells.csv(track.artist()),
                Cells.csv(track.album()),
                Cells.csv(track.label()),
                Cells.csv(track.isrc()),
                Cells.csv(track.owner()),
                Cells.csv(track.kind()),
                number(play.offsetSeconds()),
                number(play.matchedSeconds()),
                number(play.coverage()),
                number(play.speed()),
                number(play.pitch()),
                number(play.confidence()),
                String.valueOf(play.masked()),
                String.valueOf(play.rescanned()),
                Cells.csv(play.streamTitle()),
                String.valueOf(logged.rejected()),
                Cells.csv(logged.note()));
    }

    private static String time(@Nullable Instant time, ZoneId zone) {
        return time == null ? "" : TIME.format(time.atZone(zone));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 1000), 3)
                .stripTrailingZeros()
                .toPlainString();
    }
}
