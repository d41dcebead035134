package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.List;
import org.spinwatch.fingerprint.Index;

/** Raises leads that follow a track's peaks, for air in which too few of the lanes' bits are left. */
final class PeakLeads {
    /** A guess is checked over this much of the newest air, and its peaks must stand out this far there. */
    private static final int CHECK_FRAMES = Grid.frames(5);

    private static final double CHECK_STANDING = 4;

    private static final int MOST_PER_SEARCH = 3;

    /** A lead of the lanes with this score is worth trying with peaks. */
    private static final double RETUNED_SCORE = 6;

    /** The lanes know a pitch to a percent, and a peak needs it to within this. */
    private static final double TUNING_STEP = 0.002;

    private static final int TUNING_STEPS = 5;

    private final Air air;
    private final Index index;

    PeakLeads(Air air, Index index) {
        this.air = air;
        this.index = index;
    }

    boolean isDue() {
        return air.step % PeakSearch.STEPS == 0 && air.step >= PeakSearch.DELAY_STEPS;
    }

    /** The new leads in the air since the last search, given those that are believed and those that are not yet. */
    List<Lead> raise(List<Lead> believed, List<Lead> pending) {
        List<Lead> known = new ArrayList<>(believed);
        pending.stream().filter(lead -> lead.line.followsPeaks()).forEach(known::add);
        int old = known.size();
        int grown = 0;
        for (PeakSearch.Guess guess : guesses(pending)) {
            Line line = guess.line();
            if (grown < MOST_PER_SEARCH && !Lead.anyPasses(known, guess.recording(), line)) {
                TrackRows rows = TrackRows.of(index, guess.recording());
                if (standing(rows, line) >= CHECK_STANDING) {
                    grown++;
                    Lead lead = Lead.grow(air, rows, line);
                    if (lead.isNewTo(known)) {
                        known.add(lead);
                    }
                }
            }
        }
        return known.subList(old, known.size());
    }

    private List<PeakSearch.Guess> guesses(List<Lead> pending) {
        List<PeakSearch.Guess> guesses = new ArrayList<>();
        long endStep = air.step + 1 - PeakSearch.DELAY_STEPS;
        if (NoiseFloor.isSteadyBefore(air, (endStep + 1.0) * Grid.STEP)) {
            guesses.addAll(new PeakSearch(index, air.peaks()).search(endStep - PeakSearch.STEPS));
        }
        // The search knows one pitch, and steady noise. For all else, the lanes must find the line first.
        pending.stream()
                .filter(lead -> !lead.line.followsPeaks() && lead.score() >= RETUNED_SCORE && lead.rows.hasPeaks())
                .findFirst()
                .ifPresent(lead -> guesses.add(new PeakSearch.Guess(lead.recording(), tuned(lead))));
        return guesses;
    }

    private Line tuned(Lead lead) {
        Line line = lead.line.moved(Math.max(lead.start, lead.end - Grid.frames(1)), 0, lead.line.speed());
        if (line.pitch() == 0 && line.speed() == 1) {
            return line.withTuning(1);
        }
        // A lead that the bass carries hardly knows its pitch, and most tracks air at their own.
        Line best = line.withPitch(0).withTuning(1);
        double bestStanding = standing(lead.rows, best);
        for (int step = -TUNING_STEPS; step <= TUNING_STEPS; step++) {
            Line tuned = line.withTuning(Grid.pitchFactor(line.pitch()) + step * TUNING_STEP);
            double standing = standing(lead.rows, tuned);
            if (standing > bestStanding) {
                bestStanding = standing;
                best = tuned;
            }
        }
        return best;
    }

    private double standing(TrackRows rows, Line line) {
        double now = (double) air.now();
        return new Comparison(air, rows, line).standing(now - CHECK_FRAMES, now);
    }
}
