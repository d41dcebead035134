package org.spinwatch.fingerprint.repeats;

import java.util.List;

/**
 * Tells music that repeats within itself from a spot that airs twice within minutes. A spot is the very same recording
 * both times, among sounds that have nothing in common. A chorus is sung anew, or else its band plays on around it.
 */
final class Choruses {
    /** Two places further apart than this are not in one song. */
    private static final int LONGEST_SONG = SketchRows.of(480);

    /** Of a song's passages that pass the other tests, nine in ten stay below this; spots in the clear are near 0.95. */
    private static final double SAME_RECORDING = 0.8;

    /** Unrelated audio agrees by less than this over {@link #AROUND}, and by half of it over much longer. */
    private static final double UNRELATED = 0.13;

    private static final int AROUND = SketchRows.of(8);

    private Choruses() {}

    /** @param around the matches that were found with it */
    static boolean couldBe(Match match, List<Match> around) {
        double lag = lag(match);
        if (lag > LONGEST_SONG) {
            return false;
        }
        double between = Math.min(lag - match.length(), 4 * AROUND);

        return between < AROUND
                || around.stream().anyMatch(other -> isLoopThrough(other, match))
                || agreementInStep(match) < SAME_RECORDING
                || match.mean(match.from - AROUND, match.from - RecurringAudio.SLACK) > UNRELATED
                || match.mean(match.to + RecurringAudio.SLACK, match.to + AROUND) > UNRELATED
                || (between > 2 * AROUND
                        && match.mean(match.from - between, match.from - RecurringAudio.SLACK) > UNRELATED / 2);
    }

    /**
     * What the agreement would be if the rows of both copies fell on the same moments. Half a row apart, the very same
     * audio agrees by only 0.8. A bit that changes between two rows is wrong against just one of them, so the errors
     * against both neighbours, less those between one row and the next, are the errors that remain.
     */
    private static double agreementInStep(Match match) {
        double neighbour =
                Math.max(along(match, match.other, match.line, -1), along(match, match.other, match.line, 1));
        return match.agreement + Math.max(0, neighbour - along(match, match.tape, RowAlignment.SAME_ROWS, 1));
    }

    private static double along(Match match, Tape other, RowAlignment line, int rowsLater) {
        RowAlignment moved = line.then(new RowAlignment(0, rowsLater, 1, 0));
        return new Match(match.tape, other, moved, match.from, match.to).mean(match.from, match.to);
    }

    private static double lag(Match match) {
        return Math.abs(match.from - match.line.at(match.from));
    }

    /** Whether one match is of sound that follows itself at once, and is more than a loop within the other. */
    private static boolean isLoopThrough(Match loop, Match match) {
        return loop.other == match.other
                && lag(loop) < loop.length() + Match.SHORTEST
                && loop.to > match.from + RecurringAudio.SLACK
                && loop.from < match.to
                && loop.from - lag(loop) < match.from - RecurringAudio.SLACK;
    }
}
