package org.spinwatch.core.text;

import java.util.Locale;

/** Writes lengths of time as a player shows them. */
public final class ClockText {
    private ClockText() {}

    /** As in 3:07 and 75:00. */
    public static String minutes(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    }

    /** As in 0:03:07 and 1:15:00. */
    public static String hours(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    /** As in 0:03:07.5. */
    public static String tenths(double seconds) {
        long tenths = Math.round(seconds * 10);
        return hours(tenths / 10) + "." + tenths % 10;
    }
}
