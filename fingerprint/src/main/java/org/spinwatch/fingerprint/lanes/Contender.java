package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.PlayReport.Difference;

/**
 * One track's claim to a play: the leads that were believed, and a tally of the steps that are old enough for those
 * leads to be final.
 */
final class Contender {
    /** A quick lane that agrees this well hears the track in the clear. */
    static final double CLEAR = 0.45;

    /** Edges this close together are the same edge. */
    private static final int SLACK = Grid.frames(1);

    private static final int STRAY = Grid.frames(2.5);

    /** A faint track is heard only now and then, so on average it began this much earlier, and ended as much later. */
    private static final int UNHEARD_FRAMES = Grid.frames(0.15);

    private static final double MORE_COVERED = 1.25;
    private static final double MOST_OF_A_SPOT = 0.8;
    private static final double SAME_SPEED = 0.02;

    private static final int LONGEST_COVER = Grid.frames(8);

    private static final int MOST_LIVE_LEADS = 4;
    private static final int MOST_LEADS = 24;

    final long recording;
    final String trackId;
    final List<Lead> leads = new ArrayList<>();

    /** The track's length in frames. */
    final double trackFrames;

    double start;
    double startInTrack;
    double end;

    /** The line on which it was last heard. */
    Line lastLine;

    /** The greatest {@link Evidence#logOdds()} so far. */
    double logOdds;

    /** Frames in which it was heard beneath a spot that explained the air clearly better. */
    double framesBeneath;

    /** Agreement times frames, with a small shortfall against a rival forgiven. */
    double credit;

    /** How often the airing left its line, as at a cut. */
    int jumps;

    /** Whether one lead heard the whole track, or the whole of a spot that holds it, so that anything more is another play. */
    boolean complete;

    private final StrengthCurve strength = new StrengthCurve();
    private final CutPauses pauses = new CutPauses();
    private final Differences differences = new Differences();
    private Line bestLine;
    private double bestScore;
    private double settledEnd;
    private double heardFrames;
    private double clearFrames;
    private boolean tallying;

    private Contender(long recording, String trackId, double trackFrames, Line line) {
        this.recording = recording;
        this.trackId = trackId;
        this.trackFrames = trackFrames;
        lastLine = line;
        bestLine = line;
    }

    Contender(Lead lead, double logOdds) {
        this(lead.recording(), lead.rows.reference.trackId(), lead.rows.frames(), lead.line);
        this.logOdds = logOdds;
        leads.add(lead);
        update();
    }

    /** Brings the edges in line with the leads. */
    void update() {
        if (leads.isEmpty()) {
            return;
        }
        for (Lead lead : leads) {
            if (!complete && !lead.isLive() && isWhole(lead)) {
                complete = true;
                leads.forEach(other -> other.stopAt(lead.end));
            }
            if (lead.score() >= bestScore) {
                bestScore = lead.score();
                bestLine = lead.line;
            }
        }
        if (!tallying) {
            double earliest =
                    leads.stream().mapToDouble(lead -> lead.start).min().orElseThrow();
            Lead first = atEdge(lead -> lead.start - earliest);
            start = first.start;
            startInTrack = first.startInTrack;
        }
        double latest = leads.stream().mapToDouble(lead -> lead.end).max().orElseThrow();
        Lead last = atEdge(lead -> latest - lead.end);
        end = Math.max(settledEnd, last.end);
        if (last.end >= end) {
            lastLine = last.line;
        }
    }

    /** Adds a believed lead. A track that repeats itself fits along many lines, and only the best are followed. */
    void add(Lead lead, double leadLogOdds) {
        logOdds = Math.max(logOdds, leadLogOdds);
        leads.add(lead);
        if (leads.stream().filter(Lead::isLive).count() > MOST_LIVE_LEADS) {
            dropALine(lead);
        }
        if (leads.size() > MOST_LEADS) {
            leads.stream().filter(other -> !other.isLive()).min(byMerit()).ifPresent(leads::remove);
        }
        update();
    }

    /** Lets the next lead set the start, unless the tally has passed that. */
    void forgetLeads() {
        if (!tallying) {
            leads.clear();
            bestScore = 0;
        }
    }

    /** After a jump the old lines still have the scores, but only the new one hears the air. */
    private void dropALine(Lead newest) {
        boolean jumped = newest.end > end + Grid.STEP;
        Lead least = leads.stream()
                .filter(other -> other.isLive() && !(jumped && other == newest))
                .min(byMerit())
                .orElseThrow();
        if (jumped) {
            least.stopAt(least.end);
        } else {
            leads.remove(least);
        }
    }

    private boolean isWhole(Lead lead) {
        double slack = Math.min(SLACK, trackFrames / 4);
        return lead.startInTrack < slack
                && lead.line.trackAt(lead.end) > trackFrames - slack
                && leads.stream().noneMatch(other -> tookOver(other, lead));
    }

    /** In a track of loops, a line runs on to the track's end after a rebuffer, beside the better one that lags it. */
    private static boolean tookOver(Lead later, Lead lead) {
        return later.start > lead.start + SLACK
                && later.start < lead.end - STRAY
                && later.end > lead.end - SLACK
                && later.score() * lead.length() > lead.score() * later.length();
    }

    /**
     * The lead that sets an edge, given how far each falls short of the outermost. A repeat that runs beside a better
     * lead can stray a little beyond it by chance, and does not count.
     */
    private Lead atEdge(ToDoubleFunction<Lead> shortfall) {
        Lead outer = foremost(lead -> shortfall.applyAsDouble(lead) <= SLACK);
        return foremost(lead -> shortfall.applyAsDouble(lead) <= SLACK
                || (shortfall.applyAsDouble(lead) <= STRAY
                        && Math.min(lead.end, outer.end) - Math.max(lead.start, outer.start) > STRAY));
    }

    private Lead foremost(Predicate<Lead> reachesEdge) {
        return leads.stream().filter(reachesEdge).max(byMerit()).orElseThrow();
    }

    /** By score; but most plays begin with their track, so a lead that says so is beaten only by a clear margin. */
    private Comparator<Lead> byMerit() {
        return Comparator.comparingDouble(lead -> {
            boolean fromTheTop = lead.startInTrack < Grid.STEP && lead.start < start + SLACK;
            return lead.score() / (fromTheTop ? Kinship.CLEARLY_WORSE : 1);
        });
    }

    /** Adds a step to the tally, and returns its agreement times the frames heard. */
    double tally(Air air, long step) {
        if ((step + 1.0) * Grid.STEP <= start) {
            return 0;
        }
        if (!tallying) {
            tallying = true;
            reachBackOverCuts(air);
            // A lead can be believed after its start has left the history.
            for (long missed = Grid.stepOf((long) start); missed < step; missed++) {
                heardFrames += Grid.STEP;
                strength.add(bestScore * Grid.ROW / (end - start) + EdgeWalk.LEAST_BIAS);
            }
            for (long earlier = air.firstStepFrom(start - Differences.REACH); earlier < step; earlier++) {
                differences.examine(air, leads, earlier);
            }
        }
        differences.examine(air, leads, step);
        double from = Math.max(start, (double) step * Grid.STEP);
        if (!complete) {
            pauses.after(air, leads, from, (step + 1.0) * Grid.STEP, bestLine.speed());
            settledEnd = Math.max(settledEnd, pauses.until);
            end = Math.max(end, settledEnd);
        }
        double to = Math.min(end, (step + 1.0) * Grid.STEP);
        double heard = Math.max(0, Math.min(to, pauses.until) - from);
        Comparison.Mean best = new Comparison.Mean(0, 0, 0, 0);
        for (Lead lead : leads) {
            double leadFrom = Math.max(from, lead.start);
            double leadTo = Math.min(to, lead.end);
            if (leadTo > leadFrom) {
                Comparison.Mean mean = lead.comparison(air).mean(leadFrom, leadTo);
                // Under a voice a step can show nothing; in a clear play that is a dropout.
                boolean dropout = mean.rows() > 0
                        && mean.quick() < 0.1
                        && !lead.line.followsPeaks()
                        && lead.score() * Grid.ROW > 0.3 * lead.length();
                heard = Math.max(heard, dropout ? 0 : leadTo - leadFrom);
                best = best.rows() == 0 || mean.sum() > best.sum() ? mean : best;
                settledEnd = Math.max(settledEnd, leadTo);
            }
        }
        heardFrames += heard;
        clearFrames += best.quick() >= CLEAR || best.rows() == 0 ? heard : 0;
        if (heard > 0 && best.rows() == 0) {
            strength.repeat();
        } else {
            strength.add(best.all());
        }
        leads.removeIf(lead -> !lead.isLive() && lead.end <= air.oldest());
        return best.all() * heard;
    }

    private void reachBackOverCuts(Air air) {
        leads.stream()
                .filter(lead -> lead.start == start)
                .findFirst()
                .map(first -> pauses.before(air, first, bestLine.speed()))
                .ifPresent(splice -> {
                    start = splice.airFrame();
                    startInTrack = splice.trackFrame();
                });
    }

    /** The share of the track that the tally has heard, with the pauses that were cut out of it. */
    double coverage() {
        return coverage(heardFrames);
    }

    private double coverage(double heard) {
        return Math.max(0, Math.min(1, (heard * bestLine.speed() + pauses.frames) / trackFrames));
    }

    /** Whether it has gone on for a while at low agreement. */
    boolean isFaint() {
        return bestLine.followsPeaks() || agreesLittle();
    }

    private boolean agreesLittle() {
        return bestScore * Grid.ROW < 0.25 * (end - start);
    }

    /** A clear spot that is back on its line after half of it went unheard had other words, which hid its music. */
    void resumeAt(double frame) {
        if (isSpot() && !agreesLittle() && frame - end > Math.max(LONGEST_COVER, trackFrames / 2)) {
            differences.add(Grid.stepOf((long) end), Grid.stepOf((long) frame));
        }
    }

    /** Whether so much differs that another recording aired. */
    boolean isLookAlike() {
        double length = end - start;
        double inASong = Math.max(Math.min(Grid.frames(9), 0.25 * length), 0.08 * length);
        return differences.frames() >= Math.max(Grid.frames(2), isSpot() ? 0.05 * length : inASong);
    }

    boolean isSpot() {
        return TrackRows.isSpot(trackFrames);
    }

    /** Whether it is a spot with sound of its own over another track in a step. Over a poorer copy of itself, it has none. */
    boolean addsTo(Contender other, Air air, long step) {
        return isSpot() && other.coverSpread(air, step) > MORE_COVERED * coverSpread(air, step);
    }

    /** By how many decibels the air's level strays from the track's around a step, summed over the groups. */
    private double coverSpread(Air air, long step) {
        double middle = (step + 0.5) * Grid.STEP;
        return leads.stream()
                .filter(lead -> lead.start <= middle && middle <= lead.end)
                .map(lead -> new Exposure(lead.comparison(air), middle - SLACK, middle + SLACK))
                .filter(exposure -> exposure.rows > 0)
                .mapToDouble(exposure -> IntStream.range(0, Levels.GROUPS)
                        .mapToDouble(exposure::coverSpread)
                        .sum())
                .min()
                .orElse(Double.NaN);
    }

    /** Whether it lay beneath a third of a spot, and the spot only added to it. At another speed it is another version. */
    boolean isBedOf(Contender spot) {
        return spot.isSpot()
                && spot.recording != recording
                && spot.coverage() >= MOST_OF_A_SPOT
                && Math.abs(spot.bestLine.speed() - bestLine.speed()) < SAME_SPEED
                && framesBeneath >= Math.max(Grid.frames(2), (spot.end - spot.start) / 3)
                && differences.frames() <= framesBeneath / (isSpot() ? 4 : 2);
    }

    PlayReport report(long number, boolean masked) {
        return report(number, false, masked, List.of(), List.of());
    }

    PlayReport finalReport(long number, List<String> alternatives) {
        List<Difference> differing = isLookAlike() ? differences.stretches() : List.of();
        return report(number, true, clearFrames < heardFrames / 2, alternatives, differing);
    }

    /** The final report of a spot's music. */
    PlayReport finalReportAsBed(long number) {
        return report(number, true, true, List.of(), List.of());
    }

    private PlayReport report(
            long number, boolean ended, boolean masked, List<String> alternatives, List<Difference> differing) {
        long steps = ended ? Grid.stepOf((long) end - Grid.ROW) - Grid.stepOf((long) start) + 1 : 0;
        double heard = ended ? Math.min(heardFrames, end - start) : end - start;
        double speed = bestLine.speed();
        double unheard = ended && masked && isFaint() ? UNHEARD_FRAMES : 0;
        double before = Math.min(unheard, Math.min(start, startInTrack / speed));
        double after = Math.max(0, Math.min(unheard, lastLine.airAt(trackFrames) - end));
        return new PlayReport(
                number,
                ended,
                trackId,
                Math.round((start - before) * Grid.HOP),
                Math.round((end + after) * Grid.HOP),
                Grid.seconds(Math.max(0, startInTrack - before * speed)),
                Grid.seconds(heard),
                coverage(heard),
                speed,
                bestLine.finePitch(),
                Network.probability(logOdds),
                masked,
                alternatives,
                strength.first(steps),
                differing);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(recording);
        out.writeUTF(trackId);
        out.writeDouble(trackFrames);
        lastLine.write(out);
        bestLine.write(out);
        for (double value :
                new double[] {start, startInTrack, end, logOdds, credit, bestScore, settledEnd, heardFrames, clearFrames
                }) {
            out.writeDouble(value);
        }
        out.writeInt(jumps);
        out.writeBoolean(complete);
        out.writeBoolean(tallying);
        strength.write(out);
        Lead.writeAll(leads, out);
        pauses.write(out);
        differences.write(out);
        out.writeDouble(framesBeneath);
    }

    static Contender read(SavedState in, Index index) throws IOException {
        Contender contender = new Contender(in.readLong(), in.readUTF(), in.readDouble(), Line.read(in));
        contender.bestLine = Line.read(in);
        contender.start = in.readDouble();
        contender.startInTrack = in.readDouble();
        contender.end = in.readDouble();
        contender.logOdds = in.readDouble();
        contender.credit = in.readDouble();
        contender.bestScore = in.readDouble();
        contender.settledEnd = in.readDouble();
        contender.heardFrames = in.readDouble();
        contender.clearFrames = in.readDouble();
        contender.jumps = in.readInt();
        contender.complete = in.readBoolean();
        contender.tallying = in.readBoolean();
        contender.strength.read(in);
        Lead.readAll(in, index, contender.leads);
        if (in.hasPeaks()) {
            contender.pauses.read(in);
        }
        if (in.hasDifferences()) {
            contender.differences.read(in);
            contender.framesBeneath = in.readDouble();
        } else {
            // It was a margin, which was 1 where a lead was just believed.
            contender.logOdds *= Evidence.BELIEVED;
        }
        return contender;
    }
}
