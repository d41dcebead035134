package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spinwatch.fingerprint.PlayReport.Difference;
import org.spinwatch.fingerprint.lanes.Classifier.Observation;

/**
 * The steps of an airing in which the track's music goes on but its own sound is missing, as when another advert uses
 * the same bed. A fitted model decides that for each step; after any change to its features, run {@code bin/bench fit}.
 */
final class Differences {
    /** A lead may lose a look-alike where it differs, so its line is examined this far beyond its edges. */
    static final int REACH = Grid.frames(12);

    /** A step is judged by the air within this many frames of its middle, and by as much again on either side. */
    private static final int WINDOW = Grid.frames(1);

    /** The station's equaliser and gain are measured this far to either side. */
    private static final int CONTEXT = Grid.frames(6);

    /** Where the quick lane agrees this well, nothing is missing, and the model need not be asked. */
    private static final double PLAINLY_SAME = 0.6;

    /** The odds from which a step differs. Far fewer steps do on air than among the examples. */
    private static final double DIFFERS = 1.5;

    /** Where the track is nowhere in the clear, the equaliser and the gain are only guessed. */
    private static final double DIFFERS_UNDER_COVER = 3;

    /** Other words can hide their bed, and then sound like a song that is pulled far down. Nobody ducks a spot. */
    private static final double DIFFERS_AMID_A_SPOT = -0.5;

    private static final int FEWEST_ROWS = 2 * Grid.ROWS_PER_STEP;

    /** A station cuts a song a few times. An instrumental that loops would be explained by its intro again and again. */
    private static final int MOST_CHANGES = 4;

    /** A lead that goes back in the track, and lasts less than this, has met a repeated bar and explains nothing. */
    private static final int LEAST_REPEAT = Grid.frames(8);

    /** A line that agrees less than this share of another has lost the track, as at a cut. */
    private static final double LOST = 0.25;

    private static final int SAME_LINE = Grid.STEP / 2;
    private static final int MOST_STRETCHES = 16;
    private static final long STEP_SAMPLES = (long) Grid.STEP * Grid.HOP;

    /** Stretches that lie this close are reported as one. */
    private static final long JOINED_SAMPLES = 2 * STEP_SAMPLES;

    private final List<Difference> stretches = new ArrayList<>();
    private int steps;
    private int changes;

    /** The line that is kept to, as the track's frame less the air's in the last step that was examined. */
    private double diagonal = Double.POSITIVE_INFINITY;

    /** Examines the next step. It keeps to one line, and takes another only where that explains the air far better. */
    void examine(Air air, List<Lead> leads, long step) {
        double middle = (step + 0.5) * Grid.STEP;
        List<Fit> fits = leads.stream()
                .filter(lead -> middle > lead.start - REACH && middle < lead.end + REACH)
                .filter(lead -> lead.length() >= LEAST_REPEAT || shift(lead.line, middle) < SAME_LINE)
                .map(lead -> Fit.of(air, lead, middle))
                .filter(fit -> fit.mean.rows() >= FEWEST_ROWS)
                .sorted(Comparator.comparingDouble(fit -> -fit.mean.all()))
                .toList();
        if (fits.isEmpty()) {
            return;
        }
        Fit best = fits.get(0);
        Fit kept = fits.stream()
                .filter(fit -> Math.abs(shift(fit.lead.line, middle)) < SAME_LINE)
                .findFirst()
                .orElseGet(() -> Fit.of(air, best.lead.movedBy(shift(best.lead.line, middle)), middle));
        if (differs(air, kept, middle)) {
            if (!kept.equals(best) && changes < MOST_CHANGES && !differs(air, best, middle)) {
                changes++;
                kept = best;
            } else {
                add(step, step + 1);
            }
        } else if (kept.mean.all() < LOST * best.mean.all() && middle >= best.lead.start) {
            kept = best;
        }
        diagonal = kept.lead.line.trackAt(middle) - middle;
    }

    /** How many frames later in the track than another line the kept one is. */
    private double shift(Line line, double frame) {
        return Double.isFinite(diagonal) ? diagonal - (line.trackAt(frame) - frame) : 0;
    }

    /** How well a lead agrees around a step. */
    private record Fit(Lead lead, Comparison.Mean mean) {
        static Fit of(Air air, Lead lead, double middle) {
            return new Fit(lead, lead.comparison(air).mean(middle - WINDOW, middle + WINDOW));
        }
    }

    private static boolean differs(Air air, Fit fit, double middle) {
        if (fit.mean.quick() >= PLAINLY_SAME) {
            return false;
        }
        Comparison comparison = fit.lead.comparison(air);
        Exposure exposure = new Exposure(comparison, middle - CONTEXT, middle + CONTEXT);
        int[] edges = new int[4];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = exposure.rowsBefore(comparison.rowFrom(middle + (2 * i - 3) * WINDOW));
        }
        int from = edges[1];
        int to = edges[2];
        if (to - from < FEWEST_ROWS) {
            return false;
        }
        Shortfall shortfall = new Shortfall(exposure);
        Features features = new Features();
        shortfall.addHistogram(features, from, to, true);
        shortfall.addGroups(features, from, to);
        for (int i = 0; i < 3; i++) {
            shortfall.addRows(features, edges[i], edges[i + 1]);
            features.add(exposure.meanAgreement(edges[i], edges[i + 1]), exposure.meanBass(edges[i], edges[i + 1]));
        }
        shortfall.addRows(features, 0, exposure.rows);
        shortfall.addGroups(features, 0, exposure.rows);
        double before = clearest(exposure, 0, from);
        double after = clearest(exposure, to, exposure.rows);
        features.add(Math.min(before, after), Math.max(before, after));
        double agreement = exposure.meanQuick(from, to);
        features.add(agreement, exposure.quick, exposure.bass, StrictMath.log(shortfall.unsteadiness() + 0.1));
        Observation seen = Observation.of(fit.lead, middle - WINDOW, middle + WINDOW, agreement, features);
        double logOdds = air.classifiers.difference().logOdds(seen);
        if (Math.max(before, after) < Contender.CLEAR) {
            // In steady noise, echoes and the noise itself can pass for missing sound.
            return logOdds > DIFFERS_UNDER_COVER
                    && !NoiseFloor.isSteadyBefore(air, Math.min((double) air.now(), middle + 2 * WINDOW));
        }
        boolean amidASpot = fit.lead.rows.isSpot() && Math.min(before, after) >= Contender.CLEAR;
        return logOdds > (amidASpot ? DIFFERS_AMID_A_SPOT : DIFFERS);
    }

    /** The quick lane's best agreement in any half second of some rows. */
    private static double clearest(Exposure exposure, int from, int to) {
        double best = 0;
        for (int row = from; row + Grid.ROWS_PER_STEP <= to; row += Grid.ROWS_PER_STEP / 2) {
            best = Math.max(best, exposure.meanQuick(row, row + Grid.ROWS_PER_STEP));
        }
        return best;
    }

    /** Counts some steps as differing, up to but not including the second. */
    void add(long fromStep, long toStep) {
        steps += (int) (toStep - fromStep);
        long start = fromStep * STEP_SAMPLES;
        long end = toStep * STEP_SAMPLES;
        int last = stretches.size() - 1;
        if (last >= 0 && start - stretches.get(last).endSample() <= JOINED_SAMPLES) {
            Difference joined = stretches.remove(last);
            start = Math.min(start, joined.startSample());
            end = Math.max(end, joined.endSample());
        } else if (stretches.size() == MOST_STRETCHES) {
            stretches.stream()
                    .min(Comparator.comparingLong(stretch -> stretch.endSample() - stretch.startSample()))
                    .ifPresent(stretches::remove);
        }
        stretches.add(new Difference(start, end));
    }

    /** How much of the air differs. */
    int frames() {
        return steps * Grid.STEP;
    }

    /** The longest stretches that differ, in order. */
    List<Difference> stretches() {
        return List.copyOf(stretches);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(steps);
        out.writeByte(changes);
        out.writeDouble(diagonal);
        out.writeByte(stretches.size());
        for (Difference stretch : stretches) {
            out.writeLong(stretch.startSample());
            out.writeLong(stretch.endSample());
        }
    }

    void read(DataInput in) throws IOException {
        steps = in.readInt();
        changes = in.readByte();
        diagonal = in.readDouble();
        for (int count = in.readUnsignedByte(); count > 0; count--) {
            stretches.add(new Difference(in.readLong(), in.readLong()));
        }
    }
}
