package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/**
 * Decides whether a lead is the track itself, or only something that resembles it.
 *
 * <p>Overall agreement cannot tell: a song under a voice agrees no better than another song with the same drums. So
 * each group of bands is judged where the track is <em>exposed</em>, that is, where the air is least loud compared
 * with the track. If the track is on air, those are the moments in which least covers it, and they agree well in
 * every group. If it is not, they are the notes that the track has and the air lacks, and they do not.
 *
 * <p>The bars were set between the true and false leads of mixes of real music; docs/matching.md has the method. Each
 * has a part that a resemblance can keep up for ever, and a part for chance that shrinks with the root of the rows.
 *
 * @param quick the quick lane's agreement over all rows
 * @param margin the evidence over the bar it must clear: from 1 on, the lead is believed
 */
record Evidence(double quick, double margin) {
    static final int FEWEST_ROWS = 11;

    private static final int MOST_FRAMES = Grid.frames(24);

    /** The slow lane's bits depend on this many rows on either side. */
    private static final int SLOW_REACH = 12;

    /** A shared drum loop or bass line agrees in some groups only, so this many of the worst count double. */
    private static final int WORST_GROUPS = 3;

    private static final double QUICK_BAR = 0.14;
    private static final double QUICK_CHANCE = 1.3;

    /**
     * Another mix of the same parts agrees as well in covered moments as in exposed ones. So this share of the overall
     * agreement does not count in the exposed ones.
     */
    private static final double UNEXPLAINED_SHARE = 0.4;

    private static final double CLEAR_BAR = 0.36;
    private static final double CLEAR_CHANCE = 0.7;
    private static final double NOISY_BAR = 0.17;
    private static final double NOISY_CHANCE = 3.5;

    /** Steady noise leaves the air's level at most this lively, in decibels and as a share of the track's own. */
    private static final double NOISY_SPREAD_DECIBELS = 1.8;

    private static final double NOISY_SPREAD_SHARE = 0.45;

    static Evidence of(Air air, Lead lead) {
        Cells cells = new Cells(lead.comparison(air), Math.max(lead.start, lead.end - MOST_FRAMES), lead.end);
        if (cells.rows < FEWEST_ROWS) {
            return new Evidence(0, 0);
        }
        int[] groups = cells.tellingGroups();
        if (groups.length < WORST_GROUPS) {
            return new Evidence(cells.quick, 0);
        }
        double[] quick = new double[groups.length];
        double[] slow = new double[groups.length];
        double[] overall = new double[groups.length];
        double airSpread = 1;
        double trackSpread = 1;
        for (int i = 0; i < groups.length; i++) {
            quick[i] = (cells.exposedQuick(groups[i], 1.0 / 6) + cells.exposedQuick(groups[i], 1.0 / 16)) / 2;
            overall[i] = cells.exposedQuick(groups[i], 1);
            slow[i] = cells.exposedSlow(groups[i], 1.0 / 4, SLOW_REACH);
            airSpread *= cells.airSpread(groups[i]);
            trackSpread *= cells.trackSpread(groups[i]);
        }
        airSpread = StrictMath.pow(airSpread, 1.0 / groups.length);
        trackSpread = StrictMath.pow(trackSpread, 1.0 / groups.length);
        double root = Math.sqrt((double) cells.rows * groups.length / Levels.GROUPS);
        double inPauses = cautiousMean(quick) / (QUICK_BAR + QUICK_CHANCE / root + UNEXPLAINED_SHARE * Math.max(0, cautiousMean(overall)));

        // A dropout passes for the most exposed moment of all, so high agreement throughout is enough by itself.
        double throughout = cautiousMean(overall) / (CLEAR_BAR + CLEAR_CHANCE / root);

        // Noise has no pauses, so the slow lane must speak; but it also agrees wherever two songs share their chords.
        // It is heeded as far as the air is really flattened by noise.
        double lively = 0.75 * Math.max(0, airSpread / trackSpread - NOISY_SPREAD_SHARE)
                + 0.25 * Math.max(0, airSpread - NOISY_SPREAD_DECIBELS);
        double inNoise = (cautiousMean(slow) + mean(quick, groups.length)) / (NOISY_BAR + NOISY_CHANCE / root + lively);
        return new Evidence(cells.quick, Math.max(Math.max(inPauses, throughout), inNoise));
    }

    private static double cautiousMean(double[] groups) {
        Arrays.sort(groups);
        return (mean(groups, groups.length) + mean(groups, WORST_GROUPS)) / 2;
    }

    private static double mean(double[] values, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i];
        }
        return sum / count;
    }
}
