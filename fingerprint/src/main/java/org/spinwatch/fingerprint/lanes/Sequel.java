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

    /** Judges a later lead of the contender's track, with {@code missing} frames not received in between. */
    static Sequel of(Contender contender, Lead lead, int missing) {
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
        return again ? NEW_PLAY : JUMP;
    }
}
