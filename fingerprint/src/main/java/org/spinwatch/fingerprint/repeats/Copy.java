package org.spinwatch.fingerprint.repeats;

/** A place where an item, or a part of it, was heard. */
final class Copy {
    final Tape tape;

    /** From the item's rows to the tape's. Its point lies within the copy. */
    final RowAlignment line;

    RecurringAudio item;

    /** What was heard, in the item's rows. It may reach past the item's ends. */
    double from;

    double to;
    double agreement;

    /** By how many rows its end is later than its line says, because the audio skipped or stalled. */
    double slip;

    Copy(RecurringAudio item, Tape tape, RowAlignment line, double from, double to, double agreement) {
        this.item = item;
        this.tape = tape;
        this.line = line.about((Math.max(from, item.from) + Math.min(to, item.to)) / 2);
        this.from = from;
        this.to = to;
        this.agreement = agreement;
    }

    /** The same place as a copy of another item, to whose rows {@code onto} leads. */
    Copy of(RecurringAudio other, RowAlignment onto) {
        Copy copy = new Copy(other, tape, onto.inverse().then(line), onto.at(from), onto.at(to), agreement);
        copy.slip = slip;
        return copy;
    }

    boolean isBroken() {
        return slip != 0;
    }

    /** Whether a later copy on the same tape is the rest of this airing, after a skip or a stall. */
    boolean goesOnAs(Copy rest) {
        double gap = rest.start() - end();
        boolean isSong = item.isLong() && (item.isAiring(this) || item.isAiring(rest));
        return rest != this
                && rest.item == item
                && rest.tape == tape
                && rest.from > to - 3 * RecurringAudio.SLACK
                && rest.to > to
                && gap > -2 * RecurringAudio.SLACK
                && (isSong ? gap < RecurringAudio.DROPOUT : gap < Match.SHORTEST && rest.from < to + Match.SHORTEST);
    }

    /** Takes in the rest of the airing. */
    void add(Copy rest) {
        slip = rest.line.at(rest.to) + rest.slip - line.at(rest.to);
        to = rest.to;
    }

    /** Its first row on the tape. An end that is nearly the item's is taken to be the item's, which is better known. */
    double start() {
        return line.at(from < item.from + RecurringAudio.SLACK ? item.from : from);
    }

    double end() {
        return line.at(to > item.to - RecurringAudio.SLACK ? item.to : to) + slip;
    }

    /** How many of the item's rows were heard. */
    double heard() {
        return Math.min(to, item.to) - Math.max(from, item.from);
    }

    /** Whether its rows are still in memory. */
    boolean isKept() {
        return tape.hasSound(start(), start() + Match.SHORTEST);
    }

    /** A match of this copy with another of its item, over the item's rows from {@code first} to {@code last}. */
    Match against(Copy other, double first, double last) {
        RowAlignment across = line.inverse().then(other.line);
        return new Match(tape, other.tape, across, Math.rint(line.at(first)), Math.rint(line.at(last)));
    }
}
