package org.spinwatch.reports.verify.bookings;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.sheets.cells.Days;
import org.spinwatch.sheets.cells.Times;

/**
 * A booking on a known station, with its times as instants.
 *
 * @param tracks what its code stands for
 * @param targets the promised times, each a millisecond long, or windows
 * @param slackMillis how far from a target an airing may start
 * @param week the broadcast week
 */
record Order(
        Booking booking,
        String station,
        ZoneId zone,
        List<Track> tracks,
        Promise promise,
        List<Interval> targets,
        long slackMillis,
        Interval week) {
    /** Starts are measured, so they are judged to the nearest second. */
    private static final long ROUNDING_MILLIS = 500;

    static Order of(Booking booking, String station, ZoneId zone, List<Track> tracks, Terms terms) {
        ZoneId clock = requireNonNullElse(booking.offset(), zone);
        List<Interval> targets = new ArrayList<>();
        for (LocalDate day : booking.days()) {
            ZonedDateTime from = at(day, booking.from(), clock);
            if (booking.timed()) {
                // When clocks go back, either of the two moments keeps the promise.
                Stream.of(from, from.withLaterOffsetAtOverlap())
                        .distinct()
                        .map(Order::millis)
                        .forEach(time -> targets.add(new Interval(time, time + 1)));
            } else {
                long start = millis(from) - ROUNDING_MILLIS;
                targets.add(new Interval(
                        start, Math.max(start, millis(at(day, booking.to(), clock)) - ROUNDING_MILLIS)));
            }
        }
        long slack = booking.timed() ? terms.toleranceSeconds() * 1000L + ROUNDING_MILLIS : 0;
        Interval starts = targets.get(0).joined(targets.get(targets.size() - 1)).widened(slack, slack);
        LocalDate day = booking.days().get(0);
        ZonedDateTime first = at(day, booking.from(), clock).withZoneSameInstant(zone);
        Track track = tracks.isEmpty() ? null : tracks.get(0);
        Promise promise = new Promise(
                booking.line(),
                booking.code(),
                track,
                describe(booking, first),
                first,
                day,
                booking.days().size() == 1,
                starts,
                mended(booking.details(), track));
        LocalDate monday = Clocks.monday(day);
        Interval week = new Interval(
                millis(at(monday, terms.dayStartSeconds(), zone)),
                millis(at(monday.plusWeeks(1), terms.dayStartSeconds(), zone)));
        return new Order(booking, station, zone, tracks, promise, targets, slack, week.joined(starts));
    }

    /** How long after the nearest target a time is; negative if before. */
    long off(long time) {
        long nearest = Long.MAX_VALUE;
        for (Interval target : targets) {
            long distance = target.distanceTo(time);
            nearest = Math.abs(distance) < Math.abs(nearest) ? distance : nearest;
        }
        return nearest;
    }

    long lengthMillis() {
        return Math.round(1000
                * requireNonNullElse(promise.details().seconds(), tracks.get(0).durationSeconds()));
    }

    /** The share of the booked length, or else of the track, that an airing delivered. */
    double share(Airing airing) {
        Double booked = promise.details().seconds();
        return booked == null
                ? airing.coverage()
                : Math.min(1, airing.coverage() * airing.track().durationSeconds() / booked);
    }

    /** From the start of its first broadcast day to the end of its last; of its week, if it has several. */
    Interval period(Terms terms) {
        if (!promise.oneDay()) {
            return week;
        }
        LocalDate day = promise.day();
        return new Interval(
                        millis(at(day, terms.dayStartSeconds(), zone)),
                        millis(at(day.plusDays(1), terms.dayStartSeconds(), zone)))
                .joined(promise.starts());
    }

    /** A spreadsheet takes 0:30 for half an hour. */
    private static Promise.Details mended(Promise.Details details, @Nullable Track track) {
        Double seconds = details.seconds();
        boolean minutes =
                seconds != null && track != null && seconds % 60 == 0 && seconds > 25 * track.durationSeconds();
        return seconds != null && minutes
                ? new Promise.Details(seconds / 60, details.rate(), details.advertiser(), details.product())
                : details;
    }

    private static String describe(Booking booking, ZonedDateTime first) {
        boolean oneDay = booking.days().size() == 1;
        if (oneDay && booking.timed()) {
            return Clocks.moment(first);
        }
        return booking.days().get(0) + " "
                + Days.describe(
                        booking.days().stream().map(LocalDate::getDayOfWeek).toList()) + " "
                + clock(booking.from()) + (booking.timed() ? "" : "-" + clock(booking.to()));
    }

    private static String clock(int seconds) {
        return seconds == Times.DAY
                ? "24:00"
                : LocalTime.ofSecondOfDay(seconds % Times.DAY).toString();
    }

    private static ZonedDateTime at(LocalDate day, int seconds, ZoneId zone) {
        return day.atStartOfDay().plusSeconds(seconds).atZone(zone);
    }

    private static long millis(ZonedDateTime time) {
        return time.toEpochSecond() * 1000;
    }
}
