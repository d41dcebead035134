package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.spinwatch.fingerprint.Index;

/** A stretch of air that follows one track along one line. It starts from a hit and grows in both directions. */
final class Lead {
    /** A line is fitted again at these ages and then this often, in steps, each time over more of the air. */
    private static final int REFIT_STEPS = 16;

    private static final int FIT_FRAMES = Grid.frames(16);
    private static final int SEED_FRAMES = Grid.frames(0.6);

    /** Other pitches cost a view each, so they are tried only for a lead with this score. */
    private static final double PITCH_SCORE = 6;

    /** The score that a new lead must have. */
    private static final double LEAST_SCORE = 2.5;

    /** An overrun lasts between these, and agrees less than this share of what the lead did and the next track does. */
    private static final int LEAST_OVERRUN = Grid.frames(1);

    private static final int MOST_OVERRUN = Grid.frames(7);
    private static final double OVERRUN_SHARE = 0.4;

    final TrackRows rows;
    Line line;

    /** The aired frames at which the track was first and last heard. */
    double start;

    double end;

    /** The place in the track at {@link #start}. */
    double startInTrack;

    private double seed;
    private double floor;
    private double scoreBeforeSeed;
    private EdgeWalk forward;
    private int age;
    private int pitchTrials;

    private Lead(TrackRows rows, Line line, EdgeWalk forward) {
        this.rows = rows;
        this.line = line;
        this.forward = forward;
    }

    /** Grows a lead from a hit at the line's own {@code airFrame}. */
    static Lead grow(Air air, TrackRows rows, Line guess) {
        double seed = guess.airFrame();
        Line line = new LineFitter(air, rows, guess, seed - Grid.frames(2), (double) air.now())
                .tryShifts()
                .trySpeeds(seed)
                .climb()
                .line();
        Lead lead = new Lead(rows, line, new EdgeWalk(0, 1, 0));
        lead.seed = seed;
        lead.retrace(air);
        lead.refitPitch(air);
        return lead;
    }

    /** Takes up a known line again at a seed, and reaches back from there no further than a floor. */
    static Lead resume(Air air, TrackRows rows, Line line, double floor, double seed) {
        Lead lead = new Lead(rows, line, new EdgeWalk(0, 1, 0));
        lead.floor = floor;
        lead.seed = seed;
        lead.age = REFIT_STEPS;
        lead.retrace(air);
        return lead;
    }

    /** An ended lead on a like line, for what can be heard before this one by a walk that expects the track to be faint. */
    Lead prelude(Air air, Line like) {
        Lead prelude = until(start);
        prelude.line = like;
        Comparison comparison = prelude.comparison(air);
        prelude.walkBack(comparison, comparison.rowFrom(start), 0);
        prelude.start = Math.min(start, prelude.start);
        return prelude;
    }

    /** An ended copy that goes no further than a frame. */
    Lead until(double frame) {
        Lead copy = new Lead(rows, line, new EdgeWalk(0, 1, 0));
        copy.start = start;
        copy.startInTrack = startInTrack;
        copy.end = end;
        copy.floor = floor;
        copy.scoreBeforeSeed = score();
        copy.stopAt(frame);
        return copy;
    }

    /** An ended copy that lies some frames later in the track. */
    Lead movedBy(double trackFrames) {
        Lead copy = until(end);
        copy.line = line.moved(end, trackFrames, line.speed());
        return copy;
    }

    /** Moves it to a matcher whose frames are numbered this much higher. */
    void shift(double frames) {
        line = new Line(line.airFrame() + frames, line.trackFrame(), line.speed(), line.pitch(), line.tuning());
        start += frames;
        end += frames;
        seed += frames;
        floor += frames;
    }

    /** Has the next step bring it to its present age again, and so weigh it. */
    void repeatStep() {
        age -= isLive() ? 1 : 0;
    }

    /** Whether nothing else has claimed the air from a frame on. */
    boolean mayReach(double frame) {
        return frame >= floor;
    }

    long recording() {
        return rows.reference.recording();
    }

    /** Summed agreement less bias, over rows. */
    double score() {
        return scoreBeforeSeed + forward.score;
    }

    double length() {
        return end - start;
    }

    /** Whether its track is a spot, and so may have been made on the music of another recording. */
    boolean mayLieOver(long otherRecording) {
        return rows.isSpot() && otherRecording != recording();
    }

    /** Steps since the hit. */
    int age() {
        return age;
    }

    /** Whether it may still grow. */
    boolean isLive() {
        return !forward.isOver() && forward.next < rows.count;
    }

    Comparison comparison(Air air) {
        return new Comparison(air, rows, line);
    }

    /** Whether it is worth following, and none of the others follows its line already. */
    boolean isNewTo(List<Lead> others) {
        return score() >= LEAST_SCORE && !anyPasses(others, recording(), line.moved(end, 0, line.speed()));
    }

    /** Whether one of the leads passes within a few frames of a line's own point, and reaches that far. */
    static boolean anyPasses(List<Lead> leads, long recording, Line line) {
        for (Lead lead : leads) {
            if (lead.recording() == recording
                    && (lead.isLive() || lead.end + Grid.STEP > line.airFrame())
                    && Math.abs(lead.line.trackAt(line.airFrame()) - line.trackFrame()) <= 5) {
                return true;
            }
        }
        return false;
    }

    /** Takes in the newest step. */
    void advance(Air air) {
        if (!isLive()) {
            return;
        }
        age++;
        walkOn(comparison(air));
        if (isLive() && (age % REFIT_STEPS == 0 || Integer.bitCount(age) == 1)) {
            LineFitter fitter = fitter(air, FIT_FRAMES);
            line = (age <= REFIT_STEPS / 2 ? fitter.trySpeeds(seed) : fitter)
                    .tryShifts()
                    .climb()
                    .line();
            if (age <= REFIT_STEPS) {
                retrace(air);
                refitPitch(air);
            }
        }
    }

    /** Forgets everything before a frame, because something else explains it. */
    void restartAt(Air air, double frame) {
        floor = frame;
        seed = Math.max(seed, frame);
        retrace(air);
    }

    /** From now on a better fit may refine the start, but not carry it back over air that others have claimed. */
    void holdStart() {
        floor = Math.max(floor, start - Grid.frames(1));
    }

    /**
     * Ends the lead where the next track began, if it has run on into that one on little agreement, as in a like tune.
     */
    void giveWayTo(Air air, Lead next) {
        double overlap = end - next.start;
        if (overlap > LEAST_OVERRUN && overlap < MOST_OVERRUN && next.start - start > MOST_OVERRUN && next.end >= end) {
            Comparison comparison = comparison(air);
            double before =
                    comparison.mean(next.start - MOST_OVERRUN, next.start).all();
            double other = next.comparison(air).mean(next.start, end).all();
            if (comparison.mean(next.start, end).all() < OVERRUN_SHARE * Math.min(before, other)) {
                stopAt(next.start);
            }
        }
    }

    /** Ends the lead for good, at a frame or before. */
    void stopAt(double frame) {
        end = Math.max(start, Math.min(end, frame));
        forward.end();
    }

    private void refitPitch(Air air) {
        if (pitchTrials < 2 && !line.followsPeaks() && score() >= PITCH_SCORE * (1 + 2 * pitchTrials)) {
            pitchTrials++;
            int before = line.pitch();
            line = fitter(air, Grid.frames(4)).tryPitches().line();
            if (line.pitch() != before) {
                retrace(air);
            }
        }
    }

    private LineFitter fitter(Air air, int mostFrames) {
        double from = Math.max(Math.min(start, end - SEED_FRAMES), end - mostFrames);
        return new LineFitter(air, rows, line, from, end);
    }

    /** Walks out from the seed again, in both directions. */
    private void retrace(Air air) {
        Comparison comparison = comparison(air);
        int row = comparison.rowFrom(seed);
        double recent = comparison
                .mean(Math.max(floor, seed - SEED_FRAMES), seed + SEED_FRAMES)
                .quick();
        walkBack(comparison, row, recent);
        end = start;
        forward = new EdgeWalk(row, 1, recent);
        walkOn(comparison);
    }

    private void walkBack(Comparison comparison, int row, double recent) {
        EdgeWalk back = new EdgeWalk(row - 1, -1, recent);
        back.walk(comparison, comparison.rowFrom(floor) - 1, -1);
        scoreBeforeSeed = back.score;
        startInTrack = Math.max(0, back.edge * Grid.ROW - 1);
        start = Math.max(0, line.airAt(startInTrack));
    }

    private void walkOn(Comparison comparison) {
        forward.next = Math.max(forward.next, comparison.firstRow);
        forward.walk(comparison, comparison.endRow, 1);
        end = Math.max(start, line.airAt(Math.min(rows.frames(), forward.edge * Grid.ROW + 2)));
    }

    static void writeAll(List<Lead> leads, DataOutput out) throws IOException {
        out.writeShort(leads.size());
        for (Lead lead : leads) {
            out.writeLong(lead.recording());
            lead.line.write(out);
            lead.forward.write(out);
            out.writeDouble(lead.start);
            out.writeDouble(lead.end);
            out.writeDouble(lead.startInTrack);
            out.writeDouble(lead.seed);
            out.writeDouble(lead.floor);
            out.writeDouble(lead.scoreBeforeSeed);
            out.writeInt(lead.age);
            out.writeByte(lead.pitchTrials);
        }
    }

    static void readAll(SavedState in, Index index, List<Lead> leads) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            Lead lead = new Lead(TrackRows.of(index, in.readLong()), Line.read(in), EdgeWalk.read(in));
            lead.start = in.readDouble();
            lead.end = in.readDouble();
            lead.startInTrack = in.readDouble();
            lead.seed = in.readDouble();
            lead.floor = in.readDouble();
            lead.scoreBeforeSeed = in.readDouble();
            lead.age = in.readInt();
            lead.pitchTrials = in.readByte();
            leads.add(lead);
        }
    }
}
