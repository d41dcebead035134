package org.spinwatch.fingerprint.lanes;

/** How two leads that overlap in time stand to each other. */
enum Kinship {
    /** They hear different sounds, as in a crossfade or a jingle over a song; or they hardly overlap. */
    UNRELATED,
    /** They hear the same sound equally well: two versions, or two repeats within a track. */
    EQUAL,
    /** The first agrees with the air only because it resembles the second. */
    WEAKER,
    /** The second agrees with the air only because it resembles the first. */
    STRONGER;

    /** Agreement of less than this share of another's is clearly worse; grids that lie differently explain more. */
    static final double CLEARLY_WORSE = 0.7;

    private static final int FEWEST_FRAMES = Grid.frames(0.5);
    private static final int MOST_FRAMES = Grid.frames(12);

    /**
     * If the air holds track A, then track B agrees with it by A's agreement times that between A and B. B is kin if
     * that explains this share of its agreement.
     */
    private static final double EXPLAINED = 0.4;

    static Kinship of(Air air, Lead first, Lead second) {
        double to = Math.min(first.end, second.end);
        double from = Math.max(Math.max(first.start, second.start), Math.max(to - MOST_FRAMES, (double) air.oldest()));
        if (to - from < FEWEST_FRAMES) {
            return UNRELATED;
        }
        Comparison.Mean firstMean = first.comparison(air).mean(from, to);
        Comparison.Mean secondMean = second.comparison(air).mean(from, to);
        boolean byPeaks = first.line.followsPeaks() && second.line.followsPeaks();
        double a = byPeaks ? firstMean.heard() : firstMean.all();
        double b = byPeaks ? secondMean.heard() : secondMean.all();
        boolean sameTrack = first.recording() == second.recording();
        if (!sameTrack && resemblance(first, second, from, to) * Math.max(a, b) < EXPLAINED * Math.min(a, b)) {
            return UNRELATED;
        }
        return a < CLEARLY_WORSE * b ? WEAKER : b < CLEARLY_WORSE * a ? STRONGER : EQUAL;
    }

    /** Agreement between the two tracks themselves, where the leads lay them over each other. */
    private static double resemblance(Lead first, Lead second, double from, double to) {
        double sum = 0;
        int count = 0;
        for (int row = first.line.rowFrom(from); row < first.line.rowFrom(to); row++) {
            double other = second.line.trackAt(first.line.airAtRow(row));
            if (first.rows.moveTo(row) && second.rows.moveTo((int) Math.round(other / Grid.ROW))) {
                sum += first.rows.slowAgreement(second.rows);
                count++;
            }
        }
        return sum / Math.max(1, count);
    }
}
