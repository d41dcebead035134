package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.spinwatch.fingerprint.lanes.Classifier.Observation;

/**
 * Measures a lead, and asks a fitted model whether it is the track itself or only something that resembles it.
 *
 * <p>Overall agreement cannot tell: a song under a voice agrees no better than another song with the same drums. So
 * each group of bands is also judged where the track is <em>exposed</em>, that is, where the air is least loud compared
 * with the track. If the track is on air, those are the moments in which least covers it, and they agree well in
 * every group. If it is not, they are the notes that the track has and the air lacks, and they do not. The other
 * features say what kind of damage could excuse a poor agreement. After any change to them, run {@code bin/bench fit}.
 *
 * @param quick the quick lane's agreement over all rows
 * @param logOdds that the track is on air
 */
record Evidence(double quick, double logOdds) {
    /** The odds from which a lead is believed. A false play is worse than a missed one, so they are 11 to 2. */
    static final double BELIEVED = 1.7;

    /** Chance never agrees as a clear lead does, however large the catalogue, so even odds will do for one. */
    private static final double BELIEVED_IN_THE_CLEAR = 0;

    static final int FEWEST_ROWS = 11;

    private static final int MOST_FRAMES = Grid.frames(24);

    private static final int CLEAR_FRAMES = Grid.frames(4);

    /** The slow lane's bits depend on this many rows on either side. */
    private static final int SLOW_REACH = 12;

    /** A shared drum loop or bass line agrees in some groups only, so this many of the worst are measured apart. */
    private static final int WORST_GROUPS = 3;

    /** The peaks are measured from 2 s on. */
    private static final int FEWEST_PEAK_ROWS = 32;

    boolean isBelieved() {
        return logOdds >= (quick >= Contender.CLEAR ? BELIEVED_IN_THE_CLEAR : BELIEVED);
    }

    static Evidence of(Air air, Lead lead) {
        Evidence whole = from(air, lead, Math.max(lead.start, lead.end - MOST_FRAMES));
        // A lead may have reached back into a passage that only resembles its own.
        double lately = lead.end - CLEAR_FRAMES;
        return !whole.isBelieved()
                        && lately > lead.start + CLEAR_FRAMES / 2.0
                        && lead.comparison(air).mean(lately, lead.end).quick() >= Contender.CLEAR
                ? from(air, lead, lately)
                : whole;
    }

    private static Evidence from(Air air, Lead lead, double from) {
        Exposure exposure = new Exposure(lead.comparison(air), from, lead.end);
        int[] groups = exposure.rows < FEWEST_ROWS ? new int[0] : exposure.tellingGroups();
        if (groups.length < WORST_GROUPS) {
            return new Evidence(exposure.quick, Double.NEGATIVE_INFINITY);
        }
        Features features = new Features();
        addAgreement(features, exposure, groups);
        addLevels(features, exposure, groups);
        addRoughness(features, air.view(lead.line.pitch()), Math.max(from, (double) air.oldest()), lead.end);
        addPeaks(features, air, lead, exposure, from);
        // Few stations change speed and pitch apart, but remixes often do.
        features.add(Math.abs(lead.line.speed() - lead.line.finePitch()) > 0.025 ? 1 : 0);
        Observation seen = Observation.of(lead, from, lead.end, exposure.quick, features);
        return new Evidence(exposure.quick, air.classifiers.lead().logOdds(seen));
    }

    private static void addAgreement(Features features, Exposure exposure, int[] groups) {
        // What chance can reach shrinks with this.
        double root = Math.sqrt((double) exposure.rows * groups.length / Levels.GROUPS);
        features.add(StrictMath.log(root), 1 / root, groups.length);
        double[] overall = new double[Levels.GROUPS];
        Arrays.setAll(overall, group -> exposure.exposedQuick(group, 1));
        addOverGroups(features, root, groups, group -> overall[group]);
        addOverGroups(features, root, groups, group -> exposure.exposedQuick(group, 1.0 / 6));
        addOverGroups(features, root, groups, group -> exposure.exposedQuick(group, 1.0 / 16));
        addOverGroups(features, root, groups, group -> exposure.exposedSlow(group, 1, 0));
        addOverGroups(features, root, groups, group -> exposure.exposedSlow(group, 1.0 / 4, SLOW_REACH));
        features.add(overall[0] + overall[1], overall[2] + overall[3], overall[6] + overall[7]);
        features.add(exposure.bass, exposure.bass * root);
        // One shared sound agrees for a moment, and the track itself throughout.
        double[] quarters = new double[4];
        Arrays.setAll(quarters, i -> exposure.meanAgreement(i * exposure.rows / 4, (i + 1) * exposure.rows / 4));
        Arrays.sort(quarters);
        features.add(quarters[0], quarters[3]);
    }

    /** Adds the mean of an agreement and that of its worst groups, and how far their middle is beyond chance. */
    private static void addOverGroups(Features features, double root, int[] groups, IntToDoubleFunction agreement) {
        double[] sorted = new double[groups.length];
        Arrays.setAll(sorted, i -> agreement.applyAsDouble(groups[i]));
        Arrays.sort(sorted);
        double mean = meanOfFirst(sorted, sorted.length);
        double worst = meanOfFirst(sorted, WORST_GROUPS);
        features.add(mean, worst, (mean + worst) * root);
    }

    private static double meanOfFirst(double[] values, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i];
        }
        return sum / count;
    }

    /** Noise flattens the air's levels, and a voice makes them livelier. If they follow the track's, nothing covers it. */
    private static void addLevels(Features features, Exposure exposure, int[] groups) {
        features.add(
                meanLog(groups, exposure::airSpread),
                meanLog(groups, exposure::trackSpread),
                meanLog(groups, exposure::coverSpread),
                meanLog(groups, exposure::filling));
        // A station's equaliser is gentle, and a small loudspeaker loses the low groups.
        double[] covers = new double[Levels.GROUPS];
        Arrays.setAll(covers, exposure::meanCover);
        double mean = meanOfFirst(covers, Levels.GROUPS);
        double uneven = 0;
        for (int group = 1; group < Levels.GROUPS; group++) {
            uneven += Math.abs(covers[group] - covers[group - 1]);
        }
        features.add(covers[0] + covers[1] - 2 * mean, covers[6] + covers[7] - 2 * mean, StrictMath.log(uneven + 1));
        Shortfall shortfall = new Shortfall(exposure);
        shortfall.addHistogram(features, 0, exposure.rows, false);
        shortfall.addRows(features, 0, exposure.rows);
        features.add(StrictMath.log(shortfall.unsteadiness() + 0.1));
    }

    /** Air that is full of clear notes is not noisy, whatever the track is like. */
    private static void addRoughness(Features features, BitView view, double from, double to) {
        for (int half = 0; half < 2; half++) {
            double sum = 0;
            int steps = 0;
            for (long frame = (long) from; frame < to - Grid.ROW; frame += Grid.STEP, steps++) {
                view.prepare(frame);
                sum += view.roughness(frame, half);
            }
            features.add(StrictMath.log(sum / Math.max(1, steps) + 0.01));
        }
    }

    /** Peaks outlast a room or a starved codec, but they also agree wherever two tracks share a part. */
    private static void addPeaks(Features features, Air air, Lead lead, Exposure exposure, double from) {
        features.add(lead.line.followsPeaks() ? 1 : 0);
        if (lead.line.followsPeaks() && exposure.rows >= FEWEST_PEAK_ROWS) {
            PeakEvidence peaks = PeakEvidence.of(air, lead, exposure, from, lead.end);
            double standing = lead.comparison(air).standing(from, lead.end);
            double holes = air.peaks().holes(air.firstStepFrom(from), air.endStepAt(lead.end));
            features.add(standing, standing / Math.sqrt(exposure.rows), peaks.exposed(), peaks.flattening());
            features.add(Math.sqrt(holes), peaks.airHeight());
        } else {
            features.add(0, 0, 0, 0, 0, 0);
        }
    }

    private static double meanLog(int[] groups, IntToDoubleFunction value) {
        double product = 1;
        for (int group : groups) {
            product *= value.applyAsDouble(group);
        }
        return StrictMath.log(product) / groups.length;
    }
}
