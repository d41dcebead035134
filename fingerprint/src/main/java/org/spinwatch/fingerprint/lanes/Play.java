package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.PlayReport;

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

    private void tallyTo(Air air, long lastStep) {
        double[] shares = new double[contenders.size()];
        for (; nextStep <= lastStep; nextStep++) {
            double best = 0;
            for (int i = 0; i < shares.length; i++) {
                shares[i] = contenders.get(i).tally(air, nextStep);
                best = Math.max(best, shares[i]);
            }
            for (int i = 0; i < shares.length; i++) {
                contenders.get(i).credit += shares[i] >= Kinship.CLEARLY_WORSE * best ? best : shares[i];
            }
        }
    }

    /**
     * Ends the play. The track that explains most of the audio wins; of those that explain as much, the one that
     * needs the fewest cuts, then the one that aired most fully, then the first by id.
     */
    PlayReport close(Air air) {
        tallyTo(air, air.step);
        Contender top = contenders.stream()
                .max(Comparator.comparingDouble(contender -> contender.credit))
                .orElseThrow();
        double tolerance = top.credit * (0.003 + Grid.frames(0.4) / Math.max(1, top.end - top.start));
        List<Contender> tied = new ArrayList<>(contenders);
        tied.removeIf(contender -> contender.credit < top.credit - tolerance);
        int fewestJumps =
                tied.stream().mapToInt(contender -> contender.jumps).min().orElseThrow();
        tied.removeIf(contender -> contender.jumps > fewestJumps);
        double fullest = tied.stream().mapToDouble(Contender::coverage).max().orElseThrow();
        tied.sort(Comparator.comparing((Contender contender) -> contender.coverage() < 0.93 * fullest)
                .thenComparing(contender -> contender.trackId));
        Contender winner = tied.get(0);
        // A part of a longer track is no alternative to a track that aired whole.
        List<String> alternatives = tied.stream()
                .filter(contender -> fullest < 0.9 || contender.coverage() >= 0.93 * fullest)
                .map(contender -> contender.trackId)
                .filter(trackId -> !trackId.equals(winner.trackId))
                .distinct()
                .toList();
        return winner.finalReport(number, alternatives);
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
