package org.spinwatch.fingerprint.repeats;

/** Lays one run of rows on another: row {@code a} on row {@code b}, which is {@code shift} bits higher in pitch. */
record Line(double a, double b, double slope, int shift) {
    static final Line SAME_ROWS = new Line(0, 0, 1, 0);

    double at(double row) {
        return b + slope * (row - a);
    }

    Line inverse() {
        return new Line(b, a, 1 / slope, -shift);
    }

    /** This line, and then the next. */
    Line then(Line next) {
        return new Line(a, next.at(b), slope * next.slope, shift + next.shift);
    }

    /** The same line, given by its point at {@code row}. */
    Line about(double row) {
        return new Line(row, at(row), slope, shift);
    }
}
