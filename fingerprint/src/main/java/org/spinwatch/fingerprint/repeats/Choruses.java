package org.spinwatch.fingerprint.repeats;

import java.util.List;

/**
 * Tells music that repeats within itself from a spot that airs twice within minutes. A spot is the very same recording
 * both times, among sounds that have nothing in common. A chorus is sung anew, or else its band plays on around it.
 */
final class Choruses {
    /** Two places further apart than this are not in one song. */
    private static final int LONGEST_SONG = Rows.of(480);

    /** Choruses of real songs reached 0.78, and nearly all stayed below 0.7; spots on one station start at 0.78. */
    private static final double SAME_RECORDING = 0.76;

    /** Unrelated audio agrees by less than this over {@link #AROUND}, and by half of it over much longer. */
    private static final double UNRELATED = 0.13;

    private static final int AROUND = Rows.of(8);

    private Choruses() {}

    /** @param around the matches that were found with it */
    static boolean couldBe(Match match, List<Match> around) {
        double lag = lag(match);
        if (lag > LONGEST_SONG) {
            return false;
        }
        double between = Math.min(lag - match.length(), 4 * AROUND);

        return around.stream().anyMatch(other -> isLoopThrough(other, match))
                || match.agreement < SAME_RECORDING
                || match.mean(match.from - AROUND, match.from - Item.SLACK) > UNRELATED
                || match.mean(match.to + Item.SLACK, match.to + AROUND) > UNRELATED
                || (between > 2 * AROUND && match.mean(match.from - between, match.from - Item.SLACK) > UNRELATED / 2);
    }

    private static double lag(Match match) {
        return Math.abs(match.from - match.line.at(match.from));
    }

    /** Whether one match is of sound that follows itself at once, and is more than a loop within the other. */
    private static boolean isLoopThrough(Match loop, Match match) {
        return loop.other == match.other
                && lag(loop) < loop.length() + Match.SHORTEST
                && loop.to > match.from + Item.SLACK
                && loop.from < match.to
                && loop.from - lag(loop) < match.from - Item.SLACK;
    }
}
