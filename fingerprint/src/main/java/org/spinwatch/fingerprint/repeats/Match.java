package org.spinwatch.fingerprint.repeats;

/** A span of one tape that agrees with another place. It grows from a point, and fits its line as it goes. */
final class Match {
    /** The shortest that counts. */
    static final int SHORTEST = SketchRows.of(3.5);

    /** Anything longer is a repeated programme. */
    static final int PROGRAMME = SketchRows.of(600);

    /**
     * The least mean agreement of two copies. Copies through different codecs and at different speeds reach 0.6, and
     * two voices over one bed of music stay below 0.4.
     */
    static final double SAME = 0.5;

    /** Rows count for a match if they agree by more than this, and by more than a share of its mean. */
    private static final double LEAST_BAR = 0.28;

    private static final double BAR_SHARE = 0.6;

    /** A match is given up after so many rows that do not agree at all. */
    private static final int PATIENCE = SketchRows.of(8);

    /** Two blank rows count a little against a match, so that it lives through a rest and ends in a silence. */
    private static final double BLANK_COST = 0.2;

    /** Rows of speech and music that are a second or more apart are alike by about 0.2. */
    private static final double MONOTONOUS = 0.5;

    private static final int FIRST_REACH = SketchRows.of(2);
    private static final int FITTED_ROWS = 200;
    private static final double MOST_SPEED = 0.08;

    final Tape tape;
    final Tape other;
    RowAlignment line;

    /** Its first row on its tape, and the one after its last: whole numbers. */
    double from;

    double to;
    double agreement;

    /** Whether it has reached rows that are still to come. */
    boolean open;

    private double fittedLength;
    private double earliest;
    private boolean startUnsure = true;

    Match(Tape tape, Tape other, RowAlignment line, double from, double to) {
        this.tape = tape;
        this.other = other;
        this.line = line;
        this.from = from;
        this.to = to;
    }

    /** A first look at the rows around a hit, at the speed that suits them best. */
    static Match around(Tape tape, Tape other, RowAlignment hit) {
        double row = hit.a();
        Match match = new Match(tape, other, hit, row - FIRST_REACH, row + FIRST_REACH);
        match.agreement = match.mean(hit, match.from, match.to);
        for (double slope = 1 - MOST_SPEED; slope < 1.001 + MOST_SPEED; slope += 0.02) {
            match.prefer(new RowAlignment(hit.a(), hit.b(), slope, hit.shift()), match.from, match.to);
        }
        match.fit();
        return match;
    }

    double length() {
        return to - from;
    }

    /** How much it explains. */
    double weight() {
        return length() * agreement;
    }

    boolean isSound() {
        return length() >= SHORTEST && agreement >= SAME;
    }

    /**
     * Whether it holds more than one sound that comes and goes, as pips and pulsed tones do. Their rows are all alike
     * or opposite, though seconds apart.
     */
    boolean isVaried() {
        double likeness = 0;
        int pairs = 0;
        double stride = Math.max(1, length() / 61);
        for (double one = from; one < to; one += stride) {
            for (double two = one + FIRST_REACH / 2.0;
                    two < Math.min(to, one + PATIENCE);
                    two += SketchRows.GROUP + 1) {
                long here = tape.row(Math.round(one));
                long there = tape.row(Math.round(two));
                if (here != 0 && there != 0) {
                    likeness += Math.abs(SketchRows.agreement(here, there, 0));
                    pairs++;
                }
            }
        }

        return likeness < MONOTONOUS * pairs;
    }

    /** Starts again from one row, and grows both ways. */
    void growFrom(double row) {
        from = row;
        to = row;
        earliest = row - 2.0 * PROGRAMME;
        grow();
    }

    /** Grows as far as there are rows. Where it stops, its line may only have strayed, so it is fitted and tried again. */
    void grow() {
        boolean refitted = false;
        while (true) {
            double before = length();
            double reach = Math.max(FIRST_REACH, Math.floor(Math.min(before, PROGRAMME) / 4));
            if (startUnsure) {
                double was = from;
                from = walk(from - 1, -1, earliest, reach) + 1;
                startUnsure = from < was;
            }
            to = walk(to, 1, Double.MAX_VALUE, reach);
            boolean stopped = length() == before;
            if (stopped && (refitted || (open && tape.awaits(Math.round(to) + FIRST_REACH / 2)))) {
                return;
            }
            refitted = stopped;
            if (stopped || length() > fittedLength + reach) {
                fit(Math.max(from - reach, to - PROGRAMME), Math.min(to + reach, (double) tape.end()));
                agreement = mean(line, from, to);
                fittedLength = length();
                startUnsure = length() < PROGRAMME;
            }
        }
    }

    /** The first row in that direction that does not belong, or one that is about {@code reach} away. */
    private double walk(double start, int step, double limit, double reach) {
        double bar = bar();
        double sum = 0;
        double edge = start;
        open = false;
        for (double row = start; row * step < limit * step && sum > -PATIENCE * bar; row += step) {
            if (tape.awaits(Math.round(row)) || other.awaits(Math.round(line.at(row)))) {
                open = true;
                break;
            }
            sum += gain(row, bar);
            if (sum > 0) {
                sum = 0;
                edge = row + step;
                if (Math.abs(edge - start) >= reach) {
                    break;
                }
            }
        }
        return edge;
    }

    /** Shrinks to the part that agrees best. */
    void narrow(double expected) {
        agreement = expected;
        double bar = bar();
        double sum = 0;
        double best = 0;
        double start = from;
        double last = to;
        to = from;
        for (double row = start; row < last; row++) {
            sum += gain(row, bar);
            if (sum <= 0) {
                sum = 0;
                start = row + 1;
            } else if (sum > best) {
                best = sum;
                from = start;
                to = row + 1;
            }
        }
        agreement = mean(line, from, to);
    }

    private double bar() {
        return Math.max(LEAST_BAR, BAR_SHARE * agreement);
    }

    private double gain(double row, double bar) {
        long here = tape.row(Math.round(row));
        long there = other.row(Math.round(line.at(row)));
        if (here == 0 || there == 0) {
            return here == there ? -BLANK_COST * bar : -bar;
        }
        return SketchRows.agreement(here, there, line.shift()) - bar;
    }

    /** Moves each end of the line, and its pitch, for as long as that helps. */
    void fit() {
        fit(from, to);
    }

    private void fit(double first, double last) {
        double span = Math.max(1, last - first);
        agreement = mean(line, first, last);
        for (double move = 1; move > 0.4; move /= 2) {
            for (int round = 0; round < 3; round++) {
                RowAlignment was = line.about(first);
                double before = agreement;
                for (double by : new double[] {-move, move}) {
                    prefer(new RowAlignment(first, was.b() + by, was.slope(), was.shift()), first, last);
                    prefer(new RowAlignment(first, was.b() + by, was.slope() - by / span, was.shift()), first, last);
                    prefer(new RowAlignment(first, was.b(), was.slope() + by / span, was.shift()), first, last);
                }
                if (agreement == before) {
                    break;
                }
            }
        }
        RowAlignment was = line;
        prefer(new RowAlignment(was.a(), was.b(), was.slope(), was.shift() - 1), first, last);
        prefer(new RowAlignment(was.a(), was.b(), was.slope(), was.shift() + 1), first, last);
    }

    private void prefer(RowAlignment rival, double first, double last) {
        double mean = mean(rival, first, last);
        if (mean > agreement) {
            agreement = mean;
            line = rival;
        }
    }

    /** The mean agreement of some rows of its tape, whether or not they are its own. */
    double mean(double first, double last) {
        return mean(line, Math.rint(first), Math.rint(last));
    }

    private double mean(RowAlignment along, double first, double last) {
        double stride = 1 + Math.floor((last - first) / FITTED_ROWS);
        double sum = 0;
        int heard = 0;
        int all = 0;
        for (double row = first; row < last; row += stride) {
            long here = tape.row(Math.round(row));
            long there = other.row(Math.round(along.at(row)));
            all++;
            if (here != 0 || there != 0) {
                heard++;
                sum += here == 0 || there == 0 ? 0 : SketchRows.agreement(here, there, along.shift());
            }
        }
        // A few sounds in a silence, such as pips or clicks, are too little to go by.
        return sum / Math.max(1, Math.max(heard, all * 0.6));
    }
}
