package org.spinwatch.fingerprint.repeats;

/** Lays one run of rows on another: row {@code a} on row {@code b}, which is {@code shift} bits higher in pitch. */
record RowAlignment(double a, double b, double slope, int shift) {
    static final RowAlignment SAME_ROWS = new RowAlignment(0, 0, 1, 0);

    double at(double row) {
        return b + slope * (row - a);
    }

    RowAlignment inverse() {
        return new RowAlignment(b, a, 1 / slope, -shift);
    }

    /** This line, and then the next. */
    RowAlignment then(RowAlignment next) {
        return new RowAlignment(a, next.at(b), slope * next.slope, shift + next.shift);
    }

    /** The same line, given by its point at {@code row}. */
    RowAlignment about(double row) {
        return new RowAlignment(row, at(row), slope, shift);
    }
}
