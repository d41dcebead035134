package org.spinwatch.reports.verify;

import java.util.Arrays;
import java.util.Locale;

/** The parts of a broadcast day. Each holds its start and not its end. */
public enum Daypart {
    MORNING("Morning drive", 6, 10),
    MIDDAY("Midday", 10, 15),
    AFTERNOON("Afternoon drive", 15, 19),
    EVENING("Evening", 19, 24),
    OVERNIGHT("Overnight", 0, 6);

    private final String label;
    private final int fromHour;
    private final int toHour;

    Daypart(String label, int fromHour, int toHour) {
        this.label = label;
        this.fromHour = fromHour;
        this.toHour = toHour;
    }

    public static Daypart ofHour(int hour) {
        return Arrays.stream(values())
                .filter(part -> hour >= part.fromHour && hour < part.toHour)
                .findAny()
                .orElseThrow();
    }

    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    public int fromHour() {
        return fromHour;
    }

    public int toHour() {
        return toHour;
    }
}
