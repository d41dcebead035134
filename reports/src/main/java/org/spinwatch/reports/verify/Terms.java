package org.spinwatch.reports.verify;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.sheets.cells.Times;

/**
 * The rules by which lines are judged.
 *
 * @param zone the zone of all the sheet's times; null for each station's own
 * @param usualZone for the stations that have none
 * @param toleranceSeconds how far from a promised time an airing may start
 * @param leastShare how much of a spot must be heard, 0 to 1
 * @param separationSeconds the least time from the end of an advertiser's spot to the start of its next; 0 for any
 * @param dayStartSeconds when the broadcast day begins, after midnight
 */
public record Terms(
        @Nullable ZoneId zone,
        ZoneId usualZone,
        int toleranceSeconds,
        double leastShare,
        int separationSeconds,
        int dayStartSeconds) {
    private static final int MAX_SECONDS = 12 * 3600;
    private static final Pattern LENGTH =
            Pattern.compile("(\\d{1,5}(?:\\.\\d{1,3})?) ?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|)");

    /** The usual terms of bookings. */
    public static Terms forBookings(@Nullable ZoneId zone, ZoneId usualZone) {
        return new Terms(zone, usualZone, 15 * 60, 0.7, 0, 0);
    }

    /** A playlist says what did air, so its times are near, and any part of a track counts. */
    public static Terms forPlaylist(@Nullable ZoneId zone, ZoneId usualZone) {
        return new Terms(zone, usualZone, 2 * 60, 0, 0, 0);
    }

    /** These terms with what the user has typed. Null keeps a value; a wrong one throws {@link UserException}. */
    public Terms with(
            @Nullable String tolerance,
            @Nullable String share,
            @Nullable String separation,
            @Nullable String dayStart) {
        return new Terms(
                zone,
                usualZone,
                tolerance == null ? toleranceSeconds : seconds("tolerance", tolerance),
                share == null ? leastShare : share(share),
                separation == null ? separationSeconds : seconds("separation", separation),
                dayStart == null ? dayStartSeconds : dayStart(dayStart));
    }

    public ZoneId zoneOf(AirplayView.@Nullable Source station) {
        return zone != null ? zone : requireNonNullElse(station == null ? null : station.zone(), usualZone);
    }

    private static int seconds(String name, String text) {
        Matcher length = LENGTH.matcher(Names.fold(text));
        if (length.matches()) {
            String unit = length.group(2);
            double seconds =
                    Double.parseDouble(length.group(1)) * (unit.startsWith("s") ? 1 : unit.startsWith("h") ? 3600 : 60);
            if (seconds <= MAX_SECONDS) {
                return (int) Math.round(seconds);
            }
        }
        throw new UserException(name + ": '" + text + "' is not a time of up to 12 hours, such as 90s, 15min or 1h");
    }

    private static double share(String text) {
        String number = text.replace("%", "").strip();
        if (number.matches("\\d{1,3}(\\.\\d{1,4})?") && Double.parseDouble(number) <= 100) {
            double value = Double.parseDouble(number);
            return text.contains("%") || value > 1 ? value / 100 : value;
        }
        throw new UserException("least share: '" + text + "' is not a share such as 70% or 0.7");
    }

    private static int dayStart(String text) {
        return Times.ofDay(text, false)
                .filter(seconds -> seconds <= MAX_SECONDS)
                .orElseThrow(() -> new UserException(
                        "day start: '" + text + "' is not a time from 00:00 to 12:00, such as 05:00"));
    }
}
