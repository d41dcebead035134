package org.spinwatch.core.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.runtime.UserException;

/**
 * The time from {@code from} up to, but without, {@code to}.
 *
 * @param zone where its days begin
 */
public record Period(Instant from, Instant to, ZoneId zone) {
    private static final Instant FIRST = Instant.EPOCH;
    private static final Instant LAST = Instant.parse("2200-01-01T00:00:00Z");

    /**
     * Reads bounds as users give them: a month, a day, a local time or an RFC 3339 time. A month or day in {@code to}
     * is included whole. A missing bound leaves that side open.
     */
    public static Period parse(@Nullable String from, @Nullable String to, ZoneId zone) {
        Period period = new Period(
                from == null ? FIRST : bound("from", from, zone, 0),
                to == null ? LAST : bound("to", to, zone, 1),
                zone);
        if (!period.from.isBefore(period.to)) {
            throw new BadInputException("from (" + from + ") must be before to (" + to + ")");
        }
        return period;
    }

    /** The zone with this IANA name or offset. */
    public static ZoneId zone(String name) {
        try {
            return Optional.ofNullable(Station.zoneOf(name)).orElseThrow(() -> new UserException("it is blank"));
        } catch (UserException e) {
            throw new BadInputException("tz: " + e.getMessage());
        }
    }

    /** The zone in which a command takes times: the one that was given, else the station's own, else this machine's. */
    public static ZoneId zone(@Nullable String given, @Nullable ZoneId stationsOwn) {
        return given != null ? zone(given) : stationsOwn != null ? stationsOwn : ZoneId.systemDefault();
    }

    private static Instant bound(String name, String given, ZoneId zone, int step) {
        // A plus sign that was not escaped in a URL arrives as a space.
        String text = given.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(.{10}) ", "$1T")
                .replace(' ', '+');
        try {
            Instant time;
            if (text.length() == "2026-03".length()) {
                time = YearMonth.parse(text)
                        .plusMonths(step)
                        .atDay(1)
                        .atStartOfDay(zone)
                        .toInstant();
            } else if (text.length() == "2026-03-29".length()) {
                time = LocalDate.parse(text).plusDays(step).atStartOfDay(zone).toInstant();
            } else if (text.matches(".*T.*[Z+-].*")) {
                time = OffsetDateTime.parse(text).toInstant();
            } else {
                time = LocalDateTime.parse(text).atZone(zone).toInstant();
            }
            return time.isBefore(FIRST) ? FIRST : time.isAfter(LAST) ? LAST : time;
        } catch (DateTimeException e) {
            throw new BadInputException(name + ": '" + given
                    + "' is not a time; write it like 2026-03, 2026-03-29, 2026-03-29T14:30 or 2026-03-29T14:30:00Z");
        }
    }

    public boolean hasStart() {
        return from.isAfter(FIRST);
    }

    public boolean hasEnd() {
        return to.isBefore(LAST);
    }

    public LocalDate firstDay() {
        return LocalDate.ofInstant(from, zone);
    }

    public LocalDate lastDay() {
        return LocalDate.ofInstant(to.minusMillis(1), zone);
    }

    /** Closes open sides: the end at the end of today, the start so that the period has {@code days} days. */
    public Period orLastDays(int days, Instant now) {
        LocalDate today = LocalDate.ofInstant(now.isAfter(from) ? now : from, zone);
        Period ended = hasEnd()
                ? this
                : new Period(from, today.plusDays(1).atStartOfDay(zone).toInstant(), zone);
        return hasStart()
                ? ended
                : new Period(
                        ended.lastDay().minusDays(days - 1L).atStartOfDay(zone).toInstant(), ended.to, zone);
    }
}
