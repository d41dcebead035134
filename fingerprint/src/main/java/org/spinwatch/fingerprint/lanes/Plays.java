package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.PlayReport;

/** A station's open plays. Decides which play a believed lead belongs to, and reports starts and ends. */
final class Plays {
    /** A contender that starts and ends this much later than the others is the next track, not a version. */
    private static final int OWN_FRAMES = Grid.frames(4);

    private static final int EVIDENCE_STEPS = 16;

    private final Air air;
    private final Index index;
    private final Consumer<PlayReport> listener;
    private final List<Play> open = new ArrayList<>();

    /** The leads of plays that have ended, for as long as a new lead could reach back over them. */
    private final List<Lead> past = new ArrayList<>();

    private final Echoes echoes = new Echoes();
    private long nextNumber;

    Plays(Air air, Index index, Consumer<PlayReport> listener) {
        this.air = air;
        this.index = index;
        this.listener = listener;
    }

    /** The leads of all open plays. */
    List<Lead> leads() {
        List<Lead> leads = new ArrayList<>();
        for (Play play : open) {
            for (Contender contender : play.contenders) {
                leads.addAll(contender.leads);
            }
        }
        return leads;
    }

    /** Follows every play through the newest step. */
    void advance(boolean missing) {
        for (Play play : List.copyOf(open)) {
            double end = play.end();
            for (Contender contender : play.contenders) {
                boolean removed = index.reference(contender.recording) == null;
                for (Lead lead : contender.leads) {
                    follow(contender, lead, removed);
                    giveWay(play, lead);
                }
                contender.update();
                echoes.follow(contender);
            }
            play.missing = play.end() > end + Grid.ROW
                    ? 0
                    : Math.min(Play.MOST_MISSING, play.missing + (missing ? Grid.STEP : 0));
            play.endWithItsSpot();
            splitOffSuccessor(play);
            play.tallyOldSteps(air);
        }
    }

    private void follow(Contender contender, Lead lead, boolean removed) {
        if (removed) {
            lead.stopAt(lead.end);
        } else if (lead.isLive()) {
            lead.advance(air);
            if (!lead.isLive() || (lead.age() % EVIDENCE_STEPS == 0 && lead.age() <= 4 * EVIDENCE_STEPS)) {
                contender.logOdds =
                        Math.max(contender.logOdds, Evidence.of(air, lead).logOdds());
            }
        }
    }

    private void giveWay(Play own, Lead lead) {
        for (Play play : open) {
            if (play.number != own.number) {
                play.contenders.forEach(other -> other.leads.forEach(next -> lead.giveWayTo(air, next)));
            }
        }
    }

    /** Ends the plays that are over, or all of them. */
    void close(boolean all) {
        for (Play play : List.copyOf(open)) {
            if (all || play.isOver(air)) {
                open.remove(play);
                report(play);
                play.contenders.forEach(contender -> past.addAll(contender.leads));
            }
        }
        echoes.forgetBefore(air.oldest());
        past.removeIf(lead -> all || lead.end <= air.oldest());
    }

    /** Ends a play. Where a spot's music is a track too, the one that was not announced gets a play of its own. */
    private void report(Play play) {
        play.tallyAll(air);
        Contender winner = play.winner();
        echoes.follow(winner);
        Contender bed = play.bedUnder(winner);
        long number = play.number;
        if (bed != null) {
            boolean bedWasAnnounced = bed == play.contenders.get(0);
            long added = nextNumber++;
            listener.accept((bedWasAnnounced ? winner : bed).report(added, !bedWasAnnounced));
            listener.accept(bed.finalReportAsBed(bedWasAnnounced ? number : added));
            number = bedWasAnnounced ? added : number;
        }
        listener.accept(winner.finalReport(number, play.alternativesTo(winner)));
    }

    /**
     * Places a lead whose evidence is enough. False if what it heard belongs to another play: then the lead starts
     * afresh after that, and has to prove itself again. Also false while it may only echo the airing before it.
     *
     * @param fringes gives what was heard of the same airing before the lead, should it begin a claim
     */
    boolean admit(Lead lead, Evidence evidence, Supplier<List<Lead>> fringes) {
        for (Lead other : past) {
            if (Kinship.of(air, lead, other) != Kinship.UNRELATED) {
                lead.restartAt(air, other.end);
                return false;
            }
        }
        for (Play play : open) {
            for (Contender contender : play.contenders) {
                if (yieldsTo(lead, contender)) {
                    return false;
                }
            }
        }
        Play shared = null;
        Contender own = null;
        for (Play play : open) {
            for (Contender contender : play.contenders) {
                if (contests(lead, contender)) {
                    shared = shared == null ? play : shared;
                    own = own == null && contender.recording == lead.recording() ? contender : own;
                }
            }
        }
        if (own == null) {
            own = continued(lead, shared);
        }
        if (own == null && echoes.isEcho(lead)) {
            return false;
        }
        if (own != null) {
            own.add(lead, evidence.logOdds());
        } else {
            Contender contender = new Contender(lead, evidence.logOdds());
            if (!followsAClearPlay(lead)) {
                fringes.get().stream().filter(this::isUnclaimed).forEach(fringe -> contender.add(fringe, 0));
            }
            if (shared != null) {
                shared.add(contender);
            } else {
                long firstStep = Grid.stepOf(Math.max(air.oldest(), (long) contender.start));
                announce(contender, firstStep, evidence.quick() < Contender.CLEAR);
            }
        }
        lead.holdStart();
        return true;
    }

    /** Whether another track was in the clear just before a lead, which leaves no cover to have hidden its own. */
    private boolean followsAClearPlay(Lead lead) {
        double from = lead.start - Grid.frames(3);
        double to = lead.start - Grid.frames(1);
        return Stream.concat(past.stream(), leads().stream())
                .anyMatch(other -> other.start < from
                        && other.end > to
                        && other.comparison(air).mean(from, to).quick() >= Contender.CLEAR);
    }

    private boolean isUnclaimed(Lead fringe) {
        return Stream.concat(past.stream(), leads().stream())
                .allMatch(other -> other.recording() == fringe.recording()
                        ? Math.min(other.end, fringe.end) - Math.max(other.start, fringe.start) < Grid.STEP
                        : Kinship.of(air, fringe, other) == Kinship.UNRELATED);
    }

    /** Carries on each play that is waiting to be heard again, if its track is still there under the cover. */
    void followIntoCover(Fringes fringes) {
        for (Play play : open) {
            for (Contender contender : play.contenders) {
                if (!contender.complete
                        && contender.end >= play.end() - Grid.frames(2)
                        && contender.leads.stream().noneMatch(Lead::isLive)) {
                    Lead fringe = fringes.after(contender, TrackRows.of(index, contender.recording));
                    if (fringe != null && isUnclaimed(fringe)) {
                        play.resume(contender, fringe);
                        contender.add(fringe, 0);
                    }
                }
            }
        }
    }

    /** If the contender has a better claim to some of the lead's air, restarts the lead after that. */
    private boolean yieldsTo(Lead lead, Contender contender) {
        boolean repeat = contender.complete && contender.recording == lead.recording();
        if (repeat && contender.end - lead.start > Math.min(OWN_FRAMES, lead.length() / 2)) {
            lead.restartAt(air, contender.end);
            return true;
        }
        for (Lead other : contender.leads) {
            if (!other.mayLieOver(lead.recording()) && Kinship.of(air, lead, other) == Kinship.WEAKER) {
                lead.restartAt(air, other.end);
                return true;
            }
        }
        return contender.recording == lead.recording()
                && lead.length() < 2 * OWN_FRAMES
                && contender.leads.stream().anyMatch(other -> restsDuring(other, lead));
    }

    /**
     * Whether a lead is passing through a featureless stretch of its track, such as a held chord, while another is
     * heard. It has no agreement to show there, and the stretch may well resemble another part of the track.
     */
    private boolean restsDuring(Lead resting, Lead lead) {
        return resting.start < lead.start
                && (resting.isLive() || resting.end >= lead.end)
                && resting.comparison(air).mean(lead.start, lead.end).rows() < lead.length() / Grid.ROW / 2;
    }

    /** Cuts back the contender's leads that the new one explains better; true if both still claim the same audio. */
    private boolean contests(Lead lead, Contender contender) {
        boolean contests = false;
        for (Lead other : contender.leads) {
            Kinship kinship = Kinship.of(air, lead, other);
            double overlap = Math.min(lead.end, other.end) - Math.max(lead.start, other.start);
            if (kinship == Kinship.EQUAL || (kinship == Kinship.WEAKER && other.mayLieOver(lead.recording()))) {
                contests |= overlap > Math.min(lead.length(), other.length()) / 2;
            } else if (kinship == Kinship.STRONGER) {
                // What was announced may have been no more than a likeness of this lead's track.
                contests |= lead.start - contender.start < Math.min(OWN_FRAMES, contender.trackFrames / 2);
                if (!lead.mayLieOver(other.recording()) && !Echoes.repeatsAPhraseOf(other, lead)) {
                    other.stopAt(lead.start);
                }
            }
        }
        contender.update();
        return contests && !(contender.complete && contender.recording == lead.recording());
    }

    /** The contender whose airing the lead carries on, if any. */
    private @Nullable Contender continued(Lead lead, @Nullable Play shared) {
        for (int i = open.size() - 1; i >= 0; i--) {
            Play play = open.get(i);
            for (int j = play.contenders.size() - 1; j >= 0; j--) {
                Contender contender = play.contenders.get(j);
                if (contender.recording == lead.recording() && (shared == null || shared == play)) {
                    Sequel sequel = Sequel.of(air, contender, lead, play.missing);
                    // A version that dropped out while another carried on has lost; what follows is not its play.
                    if (sequel == Sequel.NEW_PLAY
                            || (shared == null && contender.end < play.end() - Grid.frames(2) && contender.isFaint())) {
                        return null;
                    }
                    if (sequel == Sequel.TRUE_START) {
                        contender.forgetLeads();
                    } else if (sequel == Sequel.SAME_LINE) {
                        play.resume(contender, lead);
                    }
                    contender.jumps += sequel == Sequel.JUMP ? 1 : 0;
                    return contender;
                }
            }
        }
        return null;
    }

    private void splitOffSuccessor(Play play) {
        if (play.contenders.size() == 1) {
            return;
        }
        double start = play.start();
        double foundersEnd = play.contenders.stream()
                .filter(contender -> contender.start < start + OWN_FRAMES)
                .mapToDouble(contender -> contender.end)
                .max()
                .orElseThrow();
        List<Contender> successors = play.contenders.stream()
                .filter(contender -> contender.end > foundersEnd + OWN_FRAMES)
                .toList();
        if (!successors.isEmpty()) {
            play.contenders.removeAll(successors);
            Play next = announce(
                    successors.get(0), play.nextStep(), successors.get(0).isFaint());
            successors.subList(1, successors.size()).forEach(next::add);
        }
    }

    private Play announce(Contender contender, long firstStep, boolean masked) {
        Play play = new Play(nextNumber++, firstStep);
        play.add(contender);
        open.add(play);
        listener.accept(contender.report(play.number, masked));
        return play;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(nextNumber);
        out.writeShort(open.size());
        for (Play play : open) {
            play.write(out);
        }
        Lead.writeAll(past, out);
        echoes.write(out);
    }

    void read(SavedState in) throws IOException {
        nextNumber = in.readLong();
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            open.add(Play.read(in, index));
        }
        Lead.readAll(in, index, past);
        if (in.hasDifferences()) {
            echoes.read(in);
        }
    }
}
