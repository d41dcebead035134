package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.Index;

/** An open play. Every track that fits its audio contends for it, and the best is chosen when it ends. */
final class Play {
    /** Steps are tallied this late, when no lead will reach back to them any more. */
    private static final int TALLY_DELAY_STEPS = 40;

    private static final int MOST_CONTENDERS = 16;

    /** How long a play waits to be heard again: after the track's end, after a cut, and under a voice. */
    private static final int WAIT_AFTER_TRACK = Grid.frames(2);

    private static final int WAIT_AT_LEAST = Grid.frames(12);
    private static final int WAIT_IF_CLEAR = Grid.frames(20);
    private static final int WAIT_IF_FAINT = Grid.frames(35);

    /** Missing audio that does not count towards the wait. */
    static final int MOST_MISSING = Grid.frames(65);

    /** A coverage of this share of another is as full as that. */
    private static final double AS_FULL = 0.93;

    private static final Comparator<Contender> BY_CREDIT = Comparator.comparingDouble(contender -> contender.credit);

    final long number;
    final List<Contender> contenders = new ArrayList<>();

    /** Frames that were not received since the play was last heard. */
    int missing;

    private long nextStep;

    Play(long number, long nextStep) {
        this.number = number;
        this.nextStep = nextStep;
    }

    long nextStep() {
        return nextStep;
    }

    double start() {
        return contenders.stream()
                .mapToDouble(contender -> contender.start)
                .min()
                .orElseThrow();
    }

    double end() {
        return contenders.stream().mapToDouble(contender -> contender.end).max().orElseThrow();
    }

    void add(Contender contender) {
        if (contenders.size() == MOST_CONTENDERS) {
            contenders.stream()
                    .filter(other -> other.leads.isEmpty())
                    .min(Comparator.comparingDouble(other -> other.credit))
                    .ifPresent(contenders::remove);
        }
        if (contenders.size() < MOST_CONTENDERS) {
            contenders.add(contender);
        }
    }

    /** Notes that a contender is back on its line. If audio was missing meanwhile, that explains its absence. */
    void resume(Contender contender, Lead lead) {
        if (missing == 0) {
            contender.resumeAt(lead.start);
        }
    }

    /** A track that stops where a spot has aired whole was heard in that spot, and is not waited for. */
    void endWithItsSpot() {
        for (Contender spot : contenders) {
            for (Contender other : contenders) {
                other.complete |= spot.complete
                        && spot.isSpot()
                        && Math.abs(other.end - spot.end) < WAIT_AFTER_TRACK
                        && other.leads.stream().noneMatch(Lead::isLive);
            }
        }
    }

    /** Whether nothing more can belong to it. */
    boolean isOver(Air air) {
        for (Contender contender : contenders) {
            double left = contender.lastLine.airAt(contender.trackFrames) - contender.end;
            double wait = Math.min(left + WAIT_AT_LEAST, contender.isFaint() ? WAIT_IF_FAINT : WAIT_IF_CLEAR);
            if (contender.leads.stream().anyMatch(Lead::isLive)
                    || air.now() - contender.end < (contender.complete ? WAIT_AFTER_TRACK : wait + missing)) {
                return false;
            }
        }
        return true;
    }

    /** Tallies the steps that have become old enough. */
    void tallyOldSteps(Air air) {
        tallyTo(air, air.step - TALLY_DELAY_STEPS);
    }

    /** Tallies the rest, once the play has ended. */
    void tallyAll(Air air) {
        tallyTo(air, air.step);
    }

    private void tallyTo(Air air, long lastStep) {
        double[] shares = new double[contenders.size()];
        for (; nextStep <= lastStep; nextStep++) {
            int best = 0;
            for (int i = 0; i < shares.length; i++) {
                shares[i] = contenders.get(i).tally(air, nextStep);
                best = shares[i] > shares[best] ? i : best;
            }
            double most = Math.max(0, shares[best]);
            for (int i = 0; i < shares.length; i++) {
                Contender contender = contenders.get(i);
                boolean worse = shares[i] < Kinship.CLEARLY_WORSE * most;
                contender.credit += worse ? shares[i] : most;
                if (worse && shares[i] > 0 && contenders.get(best).addsTo(contender, air, nextStep)) {
                    contender.framesBeneath += Grid.STEP;
                }
            }
        }
    }

    /** The track that aired, or that a look-alike resembles most. */
    Contender winner() {
        return tied().get(0);
    }

    /** The other tracks that fit as well. A part of a longer track is no alternative to a track that aired whole. */
    List<String> alternativesTo(Contender winner) {
        List<Contender> tied = tied();
        double fullest = fullest(tied);
        return tied.stream()
                .filter(contender -> fullest < 0.9 || contender.coverage() >= AS_FULL * fullest)
                .map(contender -> contender.trackId)
                .filter(trackId -> !trackId.equals(winner.trackId))
                .distinct()
                .toList();
    }

    /** The track that was heard beneath a spot with none of its own sound missing, which makes it the spot's music. */
    @Nullable
    Contender bedUnder(Contender spot) {
        return contenders.stream()
                .filter(contender -> contender.isBedOf(spot))
                .max(BY_CREDIT.thenComparing(contender -> contender.trackId, Comparator.reverseOrder()))
                .orElse(null);
    }

    /**
     * The tracks that explain most of the audio with the fewest cuts: first those that aired most fully, and of those
     * the first by id. One that differs from the air ties only with others that do.
     */
    private List<Contender> tied() {
        List<Contender> tied = new ArrayList<>(contenders);
        // A bed may run on after its spot, and so explain more.
        tied.removeIf(contender -> contenders.stream()
                .anyMatch(spot -> contender.isBedOf(spot) && spot.framesBeneath < contender.framesBeneath));
        Contender top = tied.stream().max(BY_CREDIT).orElseThrow();
        double tolerance = Math.abs(top.credit) * (0.003 + Grid.frames(0.4) / Math.max(1, top.end - top.start));
        tied.removeIf(contender -> contender.credit < top.credit - tolerance);
        if (!tied.stream().allMatch(Contender::isLookAlike)) {
            tied.removeIf(Contender::isLookAlike);
        }
        int fewestJumps =
                tied.stream().mapToInt(contender -> contender.jumps).min().orElseThrow();
        tied.removeIf(contender -> contender.jumps > fewestJumps);
        double fullest = fullest(tied);
        tied.sort(Comparator.comparing((Contender contender) -> contender.coverage() < AS_FULL * fullest)
                .thenComparing(contender -> contender.trackId));
        return tied;
    }

    private static double fullest(List<Contender> some) {
        return some.stream().mapToDouble(Contender::coverage).max().orElseThrow();
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(number);
        out.writeLong(nextStep);
        out.writeInt(missing);
        out.writeByte(contenders.size());
        for (Contender contender : contenders) {
            contender.write(out);
        }
    }

    static Play read(SavedState in, Index index) throws IOException {
        Play play = new Play(in.readLong(), in.readLong());
        play.missing = in.readInt();
        for (int count = in.readUnsignedByte(); count > 0; count--) {
            play.contenders.add(Contender.read(in, index));
        }
        return play;
    }
}
