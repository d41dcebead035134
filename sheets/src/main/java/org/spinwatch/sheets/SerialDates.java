package org.spinwatch.sheets;

import java.time.LocalDateTime;

/** Dates as spreadsheets count them: in days, with the time of day as the fraction. */
public final class SerialDates {
    static final long DAY_SECONDS = 86_400;

    /** Right from March 1900 on: spreadsheets take that year for a leap year. */
    private static final LocalDateTime ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    private SerialDates() {}

    /** The time, to the nearest second. */
    public static LocalDateTime of(double days) {
        return ZERO.plusSeconds(Math.round(days * DAY_SECONDS));
    }
}
