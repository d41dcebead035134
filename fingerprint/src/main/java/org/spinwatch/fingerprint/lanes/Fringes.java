package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.Index;

/**
 * Follows a believed track on into the cover before and after it. The track and its line are known by then, so far
 * less is needed than it takes to believe a lead.
 */
final class Fringes {
    /** The score that a fringe must have. Chance reaches it about once in ten thousand tries. */
    private static final double LEAST_SCORE = 3;

    /** Leads that faded unbelieved are remembered, from this score on, in case their track comes out later. */
    private static final double FADED_SCORE = 5;

    private static final int MOST_FADED = 6;
    private static final int FADED_FRAMES = Grid.frames(90);

    /** Lines that were fitted to different stretches of one airing may lie this far apart. */
    private static final int ON_LINE = Grid.frames(0.3);

    private final Air air;
    private final List<Lead> faded = new ArrayList<>();

    Fringes(Air air) {
        this.air = air;
    }

    /** Takes a lead that was given up. */
    void remember(Lead lead) {
        if (lead.score() >= FADED_SCORE) {
            lead.stopAt(lead.end);
            faded.add(lead);
            faded.removeIf(old -> old.end < air.now() - FADED_FRAMES);
            faded.sort(Comparator.comparingDouble(Lead::score).reversed());
            faded.subList(Math.min(MOST_FADED, faded.size()), faded.size()).clear();
        }
    }

    void clear() {
        faded.clear();
    }

    /** What was heard of a believed lead's airing before the lead's own start, as leads that have ended. */
    List<Lead> before(Lead lead, List<Lead> pending) {
        List<Lead> earlier = new ArrayList<>();
        if (lead.startInTrack < Grid.STEP) {
            return earlier;
        }
        Lead prelude = lead.prelude(air, tuned(lead.rows, lead.line));
        if (prelude.score() >= LEAST_SCORE) {
            earlier.add(prelude);
        }
        List<Lead> others = new ArrayList<>(faded);
        others.addAll(pending);
        for (Lead other : others) {
            if (other.recording() == lead.recording()
                    && other.score() >= FADED_SCORE
                    && other.start < lead.start - Grid.STEP
                    && other.end >= air.now() - FADED_FRAMES
                    && lead.mayReach(other.start)
                    && Math.abs(other.line.trackAt(other.end) - lead.line.trackAt(other.end)) < ON_LINE) {
                earlier.add(other.until(lead.start));
            }
        }
        return earlier;
    }

    /** A lead that carries on from where a contender was last heard, if its track is still there in the newest air. */
    @Nullable
    Lead after(Contender contender, TrackRows rows) {
        double seed = (double) (air.now() - Grid.frames(2));
        if (seed <= contender.end || contender.lastLine.trackAt(seed) >= contender.trackFrames) {
            return null;
        }
        // This is tried again and again, so peaks are spared where they add little.
        Line line = NoiseFloor.isSteadyBefore(air, (double) air.now())
                ? tuned(rows, contender.lastLine)
                : contender.lastLine;
        Lead lead = Lead.resume(air, rows, line, contender.end, seed);
        return lead.score() >= LEAST_SCORE + 1 ? lead : null;
    }

    private static Line tuned(TrackRows rows, Line line) {
        return rows.hasPeaks() ? line.withTuning(line.finePitch()) : line;
    }

    void write(DataOutput out) throws IOException {
        Lead.writeAll(faded, out);
    }

    void read(SavedState in, Index index) throws IOException {
        if (in.hasPeaks()) {
            Lead.readAll(in, index, faded);
        }
    }
}
