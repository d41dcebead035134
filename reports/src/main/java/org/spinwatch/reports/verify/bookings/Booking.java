package org.spinwatch.reports.verify.bookings;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.reports.verify.Promise;

/**
 * A promise of some spots within one week.
 *
 * @param line the row's number
 * @param cut of the cart that the code names; empty for any
 * @param days the broadcast days on which they may air, in order
 * @param from seconds after each of those days' midnight by the clock, which may be more than a day
 * @param to the end of the window; the same as {@code from} for a spot at a time
 * @param offset from UTC, if the sheet gives one
 */
public record Booking(
        int line,
        String station,
        String code,
        String cut,
        List<LocalDate> days,
        int from,
        int to,
        @Nullable ZoneOffset offset,
        int spots,
        Promise.Details details) {
    boolean timed() {
        return from == to;
    }
}
