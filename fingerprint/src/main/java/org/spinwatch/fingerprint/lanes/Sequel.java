package org.spinwatch.fingerprint.lanes;

/** What it means that a track is heard again while its play is still open. */
enum Sequel {
    /** The same airing, just where it would be by now: after a dropout, or out from under a voice. */
    SAME_LINE,
    /** The same airing at another place: after a rebuffer or a cut. */
    JUMP,
    /** Another airing. */
    NEW_PLAY;

    private static final int ON_LINE = Grid.frames(0.5);
    private static final int LONGEST_BREAK = Grid.frames(10);

    /** How much a player that rebuffers may repeat, and how near a place in a track counts as that place. */
    private static final int NEAR = Grid.frames(5);

    /** How far two edges may misjudge the length of a pause. */
    private static final int EDGE_ERROR = Grid.frames(0.2);

    private static final double AS_WELL = 0.8;

    /** Judges a later lead of the contender's track, with {@code missing} frames not received in between. */
    static Sequel of(Air air, Contender contender, Lead lead, int missing) {
        if (contender.complete) {
            return NEW_PLAY;
        }
        if (Math.abs(contender.lastLine.trackAt(lead.start) - lead.startInTrack) < ON_LINE) {
            return SAME_LINE;
        }
        if (lead.start - contender.end - missing > LONGEST_BREAK && !contender.isFaint()) {
            return NEW_PLAY;
        }
        double reached = contender.lastLine.trackAt(contender.end);
        if (lead.startInTrack >= reached - Math.min(NEAR, (contender.end - contender.start) / 2)) {
            return JUMP;
        }
        boolean again = lead.startInTrack < NEAR
                || Math.abs(lead.startInTrack - contender.startInTrack) < NEAR
                || reached > contender.trackFrames - ON_LINE;
        return again && !couldCarryOn(air, contender, lead, missing) ? NEW_PLAY : JUMP;
    }

    /** What sounds like the start of a track may be a later part that repeats it, just where the airing was due. */
    private static boolean couldCarryOn(Air air, Contender contender, Lead lead, int missing) {
        Line old = contender.lastLine;
        if (missing > 0 || followsAGap(air, contender, lead)) {
            // The length of a gap is not known well enough to test the line.
            return old.trackAt(lead.start) < contender.trackFrames - ON_LINE;
        }
        double pause = lead.start - contender.end;
        return fitsAsWell(air, lead, old, 2)
                || (pause > ON_LINE
                        && fitsAsWell(air, lead, old.moved(lead.start, -pause * old.speed(), old.speed()), EDGE_ERROR));
    }

    /** In a track of loops, the old line goes on agreeing a little after a gap, so nothing counts as missing. */
    private static boolean followsAGap(Air air, Contender contender, Lead lead) {
        double gapEnd = (double) air.skippedUntil / Grid.HOP;
        return gapEnd > contender.start && lead.start - gapEnd < LONGEST_BREAK;
    }

    private static boolean fitsAsWell(Air air, Lead lead, Line line, int mostShift) {
        double needed =
                AS_WELL * lead.comparison(air).mean(lead.start, lead.end).sum();
        for (int shift = -mostShift; shift <= mostShift; shift++) {
            Line shifted = line.moved(lead.start, shift, line.speed());
            if (new Comparison(air, lead.rows, shifted)
                            .mean(lead.start, lead.end)
                            .sum()
                    >= needed) {
                return true;
            }
        }
        return false;
    }
}
