package org.spinwatch.reports.verify;

import java.util.Locale;

/** What became of a line, or what an airing without one is. */
public enum Status {
    AIRED("Aired", Worth.DELIVERED),
    OUTSIDE_TIME("Outside its time", Worth.CREDIT),
    CUT_SHORT("Cut short", Worth.CREDIT),
    WRONG_COPY("Wrong copy", Worth.CREDIT),
    MISSED("Missed", Worth.CREDIT),
    UNMONITORED("Unmonitored", Worth.OPEN),
    NOT_DUE("Not yet due", Worth.OPEN),
    UNKNOWN_STATION("Unknown station", Worth.OPEN),
    UNKNOWN_CODE("Unknown code", Worth.OPEN),
    MAKE_GOOD("Make-good", Worth.NONE),
    NOT_BOOKED("Not booked", Worth.NONE),
    NOT_HEARD("Logged, not heard", Worth.CREDIT),
    NOT_IN_CATALOG("Not in the catalogue", Worth.OPEN),
    NOT_LOGGED("Heard, not logged", Worth.NONE);

    /** What a line's money counts as. */
    public enum Worth {
        DELIVERED,
        CREDIT,
        /** Nobody can tell, or not yet. */
        OPEN,
        /** It is no line. */
        NONE
    }

    private final String label;
    private final Worth worth;
    private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

    Status(String label, Worth worth) {
        this.label = label;
        this.worth = worth;
    }

    /** For programs, as in {@code cut-short}. */
    public String text() {
        return text;
    }

    /** For people. */
    public String label() {
        return label;
    }

    public Worth worth() {
        return worth;
    }
}
