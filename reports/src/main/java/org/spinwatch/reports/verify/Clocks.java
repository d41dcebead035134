package org.spinwatch.reports.verify;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times and lengths as people read them. */
public final class Clocks {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Clocks() {}

    /** To the nearest second. */
    public static ZonedDateTime at(long millis, ZoneId zone) {
        return Instant.ofEpochSecond(Math.floorDiv(millis + 500, 1000)).atZone(zone);
    }

    /** As in {@code 2026-03-02 14:20:00}. */
    public static String moment(ZonedDateTime time) {
        return MOMENT.format(time);
    }

    /** As in {@code 45 s}, {@code 12 min 5 s} or {@code 3 h 20 min}, whatever the sign. */
    public static String length(long millis) {
        long seconds = (Math.abs(millis) + 500) / 1000;
        if (seconds < 60) {
            return seconds + " s";
        }
        if (seconds < 3600) {
            return seconds / 60 + " min" + (seconds % 60 == 0 ? "" : " " + seconds % 60 + " s");
        }
        long minutes = (seconds + 30) / 60;
        return minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min");
    }

    /** The Monday of a day's week. */
    public static LocalDate monday(LocalDate day) {
        return day.with(DayOfWeek.MONDAY);
    }
}
