package org.spinwatch.reports.verify;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Interval;

/**
 * What a line of a sheet says should air. A line with a count makes the same promise that many times.
 *
 * @param line the row's number as a spreadsheet shows it
 * @param code the copy code, or what a playlist calls the item
 * @param track what the code stands for, if that is known
 * @param when for people, in the station's time: {@code 2026-03-02 14:20:00}, {@code 2026-03-02 Mon-Fri 06:00-10:00}
 * @param first the start of its first window
 * @param day its broadcast day, or the first of several
 * @param oneDay whether it must air on that very day
 * @param starts from the earliest to the latest start that keeps the promise
 */
public record Promise(
        int line,
        String code,
        @Nullable Track track,
        String when,
        ZonedDateTime first,
        LocalDate day,
        boolean oneDay,
        Interval starts,
        Details details) {

    /** What only bookings say. */
    public record Details(
            @Nullable Double seconds,
            @Nullable BigDecimal rate,
            @Nullable String advertiser,
            @Nullable String product) {
        public static final Details NONE = new Details(null, null, null, null);
    }
}
