package org.spinwatch.fingerprint.lanes;

/** What it means that a track is heard again while its play is still open. */
enum Sequel {
    /** The same airing, just where it would be by now: after a dropout, or out from under a voice. */
    SAME_LINE,
    /** The same airing at another place: after a rebuffer or a cut. */
    JUMP,
    /** The airing begins only now. What was heard before it was music that the track was cut from. */
    TRUE_START,
    /** Another airing. */
    NEW_PLAY;

    private static final int ON_LINE = Grid.frames(0.5);
    private static final int LONGEST_BREAK = Grid.frames(10);

    /** How much a player that rebuffers may repeat, and how near a place in a track counts as that place. */
    private static final int NEAR = Grid.frames(5);

    /** How far two edges may misjudge the length of a pause. */
    private static final int EDGE_ERROR = Grid.frames(0.2);

    /** The longest that a splice in the stream goes unheard. */
    private static final int SPLICE = Grid.frames(1);

    /** The share of a lead's agreement that another line needs: where it was due, and among the many that are near. */
    private static final double AS_WELL = 0.8;

    private static final double AS_WELL_NEARBY = 0.9;

    /** An instrumental agrees less along its own line than where it repeats the song's intro. */
    private static final double STILL_THERE = 0.4;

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
        if (lead.startInTrack >= reached - slip(contender)) {
            return JUMP;
        }
        boolean again = lead.startInTrack < NEAR
                || Math.abs(lead.startInTrack - contender.startInTrack) < NEAR
                || reached > contender.trackFrames - ON_LINE;
        if (!again || couldCarryOn(air, contender, lead, missing)) {
            return JUMP;
        }
        boolean afterAPhrase =
                lead.start - contender.end < SPLICE && Echoes.isPhrase(contender.end - contender.start, lead);
        if (!afterAPhrase || lead.startInTrack >= ON_LINE) {
            return NEW_PLAY;
        }
        return contender.startInTrack < NEAR ? JUMP : TRUE_START;
    }

    /** How far a stream may slip, by losing or repeating audio, without that sounding like a fresh start. */
    private static double slip(Contender contender) {
        return Math.min(NEAR, (contender.end - contender.start) / 2);
    }

    /** What sounds like the start of a track may be a later part that repeats it, just where the airing was due. */
    private static boolean couldCarryOn(Air air, Contender contender, Lead lead, int missing) {
        Line old = contender.lastLine;
        if (missing > 0 || followsAGap(air, contender, lead)) {
            // The length of a gap is not known well enough to test the line.
            return old.trackAt(lead.start) < contender.trackFrames - ON_LINE;
        }
        double pause = lead.start - contender.end;
        Line paused = old.moved(lead.start, -pause * old.speed(), old.speed());
        boolean spliced = pause < SPLICE && old.trackAt(contender.end) < contender.trackFrames - NEAR;
        return fits(air, lead, old, 2, STILL_THERE)
                || (pause > ON_LINE && fits(air, lead, paused, EDGE_ERROR, AS_WELL))
                || (spliced && fits(air, lead, old, (int) slip(contender), AS_WELL_NEARBY));
    }

    /** In a track of loops, the old line goes on agreeing a little after a gap, so nothing counts as missing. */
    private static boolean followsAGap(Air air, Contender contender, Lead lead) {
        double gapEnd = (double) air.skippedUntil / Grid.HOP;
        return gapEnd > contender.start && lead.start - gapEnd < LONGEST_BREAK;
    }

    private static boolean fits(Air air, Lead lead, Line line, int mostShift, double share) {
        double needed = share * lead.comparison(air).mean(lead.start, lead.end).sum();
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
