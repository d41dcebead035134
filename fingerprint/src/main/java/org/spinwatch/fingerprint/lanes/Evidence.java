package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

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

    /** Through a room or a starved codec it takes 4.6 s, since tracks often share a sample that is shorter. */
    private static final int FEWEST_DAMAGED_ROWS = 72;

    /** The groups up to 1 kHz, on which a starved codec spends its bits. */
    private static final int[] LOW_GROUPS = {0, 1, 2, 3};

    static Evidence of(Air air, Lead lead) {
        double from = Math.max(lead.start, lead.end - MOST_FRAMES);
        Exposure exposure = new Exposure(lead.comparison(air), from, lead.end);
        int[] groups = exposure.rows < FEWEST_ROWS ? new int[0] : exposure.tellingGroups();
        if (groups.length < WORST_GROUPS) {
            return new Evidence(exposure.quick, 0);
        }
        Measures measures = new Measures(
                Math.sqrt((double) exposure.rows * groups.length / Levels.GROUPS),
                Score.of(groups, group -> exposure.exposedQuick(group, 1)),
                Score.of(
                        groups,
                        group -> (exposure.exposedQuick(group, 1.0 / 6) + exposure.exposedQuick(group, 1.0 / 16)) / 2),
                Score.of(groups, group -> exposure.exposedSlow(group, 1.0 / 4, SLOW_REACH)),
                geometricMean(groups, exposure::airSpread),
                geometricMean(groups, exposure::trackSpread),
                geometricMean(groups, exposure::coverSpread));
        double margin = Math.max(measures.inTheClear(), measures.inNoise());
        if (!lead.line.followsPeaks()) {
            margin = Math.max(margin, measures.inPauses());
        }
        if (exposure.rows >= FEWEST_DAMAGED_ROWS) {
            double low = Score.of(LOW_GROUPS, group -> exposure.exposedQuick(group, 1)).mean;
            double top = exposure.exposedQuick(Levels.GROUPS - 1, 1);
            // Holes cost a spectrum of their own, so they are counted only where they could decide.
            if (margin < 1 && measures.throughCodec(low, top, 1) >= 1) {
                double holes = air.peaks().holes(air.firstStepFrom(from), air.endStepAt(lead.end));
                margin = Math.max(margin, measures.throughCodec(low, top, holes));
            }
            double beyondChance = measures.beyondChance(lead.comparison(air).standing(from, lead.end));
            if (lead.line.followsPeaks() && beyondChance >= 1) {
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

    /** An agreement over the groups: its mean, and its mean with the worst groups counted again. */
    private record Score(double mean, double cautious) {
        static Score of(int[] groups, IntToDoubleFunction agreement) {
            double[] sorted = new double[groups.length];
            Arrays.setAll(sorted, i -> agreement.applyAsDouble(groups[i]));
            Arrays.sort(sorted);
            double mean = meanOfFirst(sorted, sorted.length);
            return new Score(mean, (mean + meanOfFirst(sorted, WORST_GROUPS)) / 2);
        }

        private static double meanOfFirst(double[] values, int count) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += values[i];
            }
            return sum / count;
        }
    }

    /**
     * What was measured, and the ways in which it can be enough.
     *
     * @param root the square root of the rows
     * @param overall the quick lane in all rows
     * @param exposed the quick lane in the exposed rows
     * @param slow the slow lane in the exposed rows
     * @param airSpread in decibels, like the other two spreads of {@link Exposure}
     */
    private record Measures(
            double root,
            Score overall,
            Score exposed,
            Score slow,
            double airSpread,
            double trackSpread,
            double coverSpread) {
        /** A dropout passes for the most exposed moment of all, so high agreement throughout is enough by itself. */
        double inTheClear() {
            return overall.cautious / (0.36 + 0.7 / root);
        }

        double inPauses() {
            // Another mix of the same parts agrees as well in covered moments as in exposed ones. So the more the
            // cover varies, the further the exposed moments must stand out.
            double varying = Math.max(0, Math.min(1, (coverSpread - 1.3) / 1.5));
            double sharedParts = 0.4 * varying * Math.max(0, overall.cautious);

            // The same samples in another tune agree from moment to moment, but not over a bar.
            double sharedSamples = 0.5 * Math.max(0, overall.mean - Math.max(0, slow.mean));
            return exposed.cautious / (0.14 + 1.3 / root + sharedParts + sharedSamples);
        }

        /**
         * Noise has no pauses, so the slow lane must speak; but it also agrees wherever two songs share their chords.
         * It is heeded as far as the air is really flattened by noise, in itself and compared with the track.
         */
        double inNoise() {
            double lively = 0.25 * Math.max(0, airSpread - 1.8) + 0.75 * Math.max(0, airSpread / trackSpread - 0.45);
            return (slow.cautious + Math.min(slow.cautious, exposed.mean)) / (0.17 + 3.5 / root + lively);
        }

        /**
         * A codec that runs out of bits drops the high bands and punches holes in the rest. That excuses a track whose
         * low bands agree and whose high ones do not, which would otherwise be a shared bass line.
         *
         * @param low the quick lane's agreement in the low groups
         * @param top the same in the highest group
         */
        double throughCodec(double low, double top, double holes) {
            double bar = 0.55 + 2.2 / root + 0.6 * Math.max(0, 1 - holes / 0.12);
            return Math.min((low + slow.mean) / bar, (low - top) / 0.25);
        }

        /** Whether peaks that stand out this far, together with the slow lane, are more than a large catalogue offers by chance. */
        double beyondChance(double standing) {
            return (standing + 0.6 * root * slow.mean) / 10.5;
        }

        /**
         * Peaks outlast a room, but they also agree wherever two tracks share a part. So they are heeded only as far
         * as damage explains what is missing: the air's peaks must be lower than the track's and its dips shallower,
         * and what is exposed must agree.
         */
        double byPeaks(PeakEvidence peaks, double filling) {
            double damage = peaks.flattening() + 1.3 * StrictMath.log(filling);
            return (damage + 3 * peaks.exposed() + 9.5 * slow.mean) / 6.2;
        }

        /** Under a voice, peaks make up for a little. But they follow a shared part too, so pauses must stand out. */
        double inPausesByPeaks() {
            return exposed.cautious > 1.5 * overall.mean ? 1.1 * inPauses() : 0;
        }
    }
}
