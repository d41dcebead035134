package org.spinwatch.fingerprint.lanes;

import java.util.function.IntToDoubleFunction;
import org.spinwatch.fingerprint.lanes.Measures.Score;

/**
 * Decides whether a lead is the track itself, or only something that resembles it.
 *
 * <p>Overall agreement cannot tell: a song under a voice agrees no better than another song with the same drums. So
 * each group of bands is judged where the track is <em>exposed</em>, that is, where the air is least loud compared
 * with the track. If the track is on air, those are the moments in which least covers it, and they agree well in
 * every group. If it is not, they are the notes that the track has and the air lacks, and they do not.
 *
 * @param quick the quick lane's agreement over all rows
 * @param margin the evidence over the bar it must clear: from 1 on, the lead is believed
 */
record Evidence(double quick, double margin) {
    static final int FEWEST_ROWS = 11;

    private static final int MOST_FRAMES = Grid.frames(24);

    /** The slow lane's bits depend on this many rows on either side. */
    private static final int SLOW_REACH = 12;

    /** Through a room or a starved codec it takes 4.6 s, since tracks often share a sample that is shorter. */
    private static final int FEWEST_DAMAGED_ROWS = 72;

    /** Speed and pitch that differ by more than this were not changed together. */
    private static final double APART = 0.025;

    /** The groups up to 1 kHz, on which a starved codec spends its bits. */
    private static final int[] LOW_GROUPS = {0, 1, 2, 3};

    static Evidence of(Air air, Lead lead) {
        double from = Math.max(lead.start, lead.end - MOST_FRAMES);
        Exposure exposure = new Exposure(lead.comparison(air), from, lead.end);
        int[] groups = exposure.rows < FEWEST_ROWS ? new int[0] : exposure.tellingGroups();
        if (groups.length < Measures.WORST_GROUPS) {
            return new Evidence(exposure.quick, 0);
        }
        Measures measures = new Measures(
                Math.sqrt((double) exposure.rows * groups.length / Levels.GROUPS),
                Score.of(groups, group -> exposure.exposedQuick(group, 1)),
                Score.of(
                        groups,
                        group -> (exposure.exposedQuick(group, 1.0 / 6) + exposure.exposedQuick(group, 1.0 / 16)) / 2),
                Score.of(groups, group -> exposure.exposedSlow(group, 1.0 / 4, SLOW_REACH)),
                exposure.bass,
                geometricMean(groups, exposure::airSpread),
                geometricMean(groups, exposure::trackSpread),
                geometricMean(groups, exposure::coverSpread));
        boolean apart = Math.abs(lead.line.speed() - lead.line.finePitch()) > APART;
        double margin = Math.max(measures.inTheClear(), measures.inNoise(apart));
        if (!lead.line.followsPeaks()) {
            margin = Math.max(margin, measures.underCover(apart));
        }
        if (exposure.rows >= FEWEST_DAMAGED_ROWS) {
            double low = Score.of(LOW_GROUPS, group -> exposure.exposedQuick(group, 1))
                    .mean();
            double top = exposure.exposedQuick(Levels.GROUPS - 1, 1);
            // Holes cost a spectrum of their own, so they are counted only where they could decide.
            if (margin < 1 && measures.throughCodec(low, top, 1) >= 1) {
                double holes = air.peaks().holes(air.firstStepFrom(from), air.endStepAt(lead.end));
                margin = Math.max(margin, measures.throughCodec(low, top, holes));
            }
            double beyondChance = measures.beyondChance(lead.comparison(air).standing(from, lead.end));
            if (lead.line.followsPeaks() && !apart && beyondChance >= 1) {
                PeakEvidence peaks = PeakEvidence.of(air, lead, exposure, from, lead.end);
                double explained = measures.byPeaks(peaks, geometricMean(groups, exposure::filling));
                margin = Math.max(margin, Math.min(beyondChance, Math.max(explained, measures.inPausesByPeaks())));
            }
        }
        return new Evidence(exposure.quick, margin);
    }

    private static double geometricMean(int[] groups, IntToDoubleFunction value) {
        double product = 1;
        for (int group : groups) {
            product *= value.applyAsDouble(group);
        }
        return StrictMath.pow(product, 1.0 / groups.length);
    }
}
