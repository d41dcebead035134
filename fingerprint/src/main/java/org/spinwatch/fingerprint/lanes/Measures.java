package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What {@link Evidence} has measured of a lead, and the ways in which that can be enough: each gives a margin.
 *
 * <p>The bars were set between the true and false leads of mixes of real music; docs/matching.md has the method. Each
 * has a part that a resemblance can keep up for ever, and a part for chance that shrinks with the root of the rows.
 *
 * @param root the square root of the rows
 * @param overall the quick lane in all rows
 * @param exposed the quick lane in the exposed rows
 * @param slow the slow lane in the exposed rows
 * @param bass the bass lane in all rows
 * @param airSpread in decibels, like the other two spreads of {@link Exposure}
 */
record Measures(
        double root,
        Score overall,
        Score exposed,
        Score slow,
        double bass,
        double airSpread,
        double trackSpread,
        double coverSpread) {
    /** A shared drum loop or bass line agrees in some groups only, so this many of the worst count double. */
    static final int WORST_GROUPS = 3;

    /** What is left of a margin if speed and pitch are apart. Few stations change them so, but remixes often do. */
    private static final double APART_SHARE = 0.75;

    /**
     * A dropout passes for the most exposed moment of all, so high agreement throughout is enough by itself. From about
     * 2 s on the slow lane must show some too, or the same samples may be playing another tune.
     */
    double inTheClear() {
        double sharedSamples = 0.5 * Math.max(0, 0.15 - slow.mean) * ramp(root, 4.5, 5.5);
        return overall.cautious / (0.36 + 0.7 / root + sharedSamples);
    }

    /**
     * The pauses may do less if they stand far out and the bass, which a voice leaves alone, agrees throughout. The bass
     * never counts by itself, since songs share their bass lines.
     */
    double underCover(boolean apart) {
        boolean bassBeneath = bass >= 0.25 + 1.6 / root && exposed.cautious > 2 * overall.mean;
        return inPauses() * (apart ? APART_SHARE : bassBeneath ? 1.25 : 1);
    }

    private double inPauses() {
        // Another mix of the same parts agrees as well in covered moments as in exposed ones. So the more the
        // cover varies, the further the exposed moments must stand out.
        double varying = ramp(coverSpread, 1.3, 2.8);
        double sharedParts = 0.4 * varying * Math.max(0, overall.cautious);

        // The same samples in another tune agree from moment to moment, but not over a bar.
        double sharedSamples = 0.5 * Math.max(0, overall.mean - Math.max(0, slow.mean));

        // If the air rises and falls with the track and no moment stands out, no cover excuses what differs.
        double standingOut = exposed.mean / Math.max(0.01, overall.mean);
        double unexcused = 0.14 * ramp(coverSpread / trackSpread, 0.6, 0.4) * ramp(standingOut, 1.5, 1.2);

        // If the track is livelier than the air, its own drum beats are what is exposed, and any tune on that kit has
        // them.
        double sharedBeats = 0.12 * ramp(airSpread / trackSpread, 1.2, 0.9) * ramp(slow.mean, 0.3, 0.15);
        return exposed.cautious / (0.14 + 1.3 / root + sharedParts + sharedSamples + unexcused + sharedBeats);
    }

    /**
     * Noise has no pauses, so the slow lane must speak; but it also agrees wherever two songs share their chords.
     * It is heeded as far as the air is really flattened by noise, in itself and compared with the track.
     */
    double inNoise(boolean apart) {
        double lively = 0.25 * Math.max(0, airSpread - 1.8) + 0.75 * Math.max(0, airSpread / trackSpread - 0.45);
        double margin = (slow.cautious + Math.min(slow.cautious, exposed.mean)) / (0.17 + 3.5 / root + lively);
        return margin * (apart ? APART_SHARE : 1);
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
     * and what is exposed must agree. Without damage or the slow lane, peaks that agree are a shared part.
     */
    double byPeaks(PeakEvidence peaks, double filling) {
        double damage = peaks.flattening() + 1.3 * StrictMath.log(filling);
        double sharedPart = 1.9 * ramp(damage, 2, 1) * ramp(slow.mean, 0.25, 0.15);
        return (damage + 3 * peaks.exposed() + 9.5 * slow.mean - sharedPart) / 6.2;
    }

    /** Under a voice, peaks make up for a little. But they follow a shared part too, so pauses must stand out. */
    double inPausesByPeaks() {
        return exposed.cautious > 1.5 * overall.mean ? 1.1 * inPauses() : 0;
    }

    /** Goes from 0 to 1 as the value goes from one bound to the other. */
    private static double ramp(double value, double none, double full) {
        return Math.max(0, Math.min(1, (value - none) / (full - none)));
    }

    /** An agreement over the groups: its mean, and its mean with the worst groups counted again. */
    record Score(double mean, double cautious) {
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
}
