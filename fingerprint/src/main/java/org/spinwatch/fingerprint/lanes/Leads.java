package org.spinwatch.fingerprint.lanes;

import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;

/** The leads that are not believed yet. Makes them from hits, and hands those that prove themselves to the plays. */
final class Leads {
    private static final int MOST_LEADS = 16;

    /** Hits checked against the track in a step, with and without a clear play on air. */
    private static final int LIGHT_CHECKS = 6;

    private static final int DEEP_CHECKS = 16;

    /** A hit is checked over this many frames on either side, and must agree this well there. */
    private static final int CHECK_FRAMES = Grid.frames(0.75);

    private static final double CHECK_AGREEMENT = 0.13;

    /** Under a voice, a hit may agree only in the pause that it fell into. */
    private static final int PAUSE_FRAMES = 8;

    private static final double PAUSE_AGREEMENT = 0.45;

    /** The score from which a lead's evidence is weighed. */
    private static final double WEIGHED_SCORE = 4;

    /**
     * A lead of this age that agrees this well leaves room for nothing but another version of its track. That can be
     * looked for seldom, since a new lead reaches back.
     */
    private static final int SETTLED_STEPS = 6;

    private static final double SETTLED_AGREEMENT = 0.58;
    private static final int SETTLED_SEARCH_STEPS = 4;

    /** Under a spot its music is looked for this often, as anything is that lies under a voice. */
    private static final int BED_SEARCH_STEPS = 2;

    private static final int YOUNG_STEPS = 5;

    /** A scout reminds the judge of the leads that it follows this often. */
    private static final int REMINDER_STEPS = 4;

    /** The share of a clear lead's agreement that another track needs, to be worth following beside it. */
    private static final double RIVAL_SHARE = 0.3;

    private final Air air;
    private final Index index;
    private final Plays plays;
    private final KeySearch search;
    private final PeakLeads peakLeads;
    private final Fringes fringes;
    private final List<Lead> pending = new ArrayList<>();

    private final Part part;
    private final Claims claims = new Claims();
    private final Docket docket;

    Leads(Air air, Index index, Plays plays, Part part) {
        this.part = part;
        docket = new Docket(air);
        this.air = air;
        this.index = index;
        this.plays = plays;
        search = new KeySearch(index);
        peakLeads = new PeakLeads(air, index);
        fringes = new Fringes(air);
    }

    /** Searches the step before the newest, so that a hit has air on both sides, and weighs all leads. */
    void advance() {
        long step = air.step - 1;
        Lead clear = clearLead(plays.leads(), step);
        List<KeySearch.Hit> hits = step < 0 || part == Part.JUDGE ? List.of() : search(step, clear);
        pending.removeIf(lead -> index.reference(lead.recording()) == null);
        pending.forEach(lead -> lead.advance(air));
        raise(hits, clear);
        docket.takeDue().forEach(claim -> adopt(claim, clear));
        if (clear == null && step >= 0 && part != Part.JUDGE && air.reach == Reach.WIDE) {
            // Ranked apart, so that the many chance hits of the far pitches crowd out nothing that is near.
            raise(search.deep(air, step, KeySearch.FAR_PITCHES), null);
        }
        if (clear == null && peakLeads.isDue()) {
            plays.followIntoCover(fringes);
            pending.addAll(part == Part.JUDGE ? List.of() : peakLeads.raise(plays.leads(), pending));
        }
        pending.sort(Comparator.comparingDouble(Lead::score).reversed());
        for (Lead lead : List.copyOf(pending)) {
            if (isAdmitted(lead)) {
                pending.remove(lead);
            } else if (!lead.isLive() || lead.score() < (air.now() - lead.end - Grid.frames(2)) / Grid.frames(1)) {
                pending.remove(lead);
                fringes.remember(lead);
            }
        }
        pending.subList(Math.min(MOST_LEADS, pending.size()), pending.size()).clear();
        if (part == Part.SCOUT && air.step % REMINDER_STEPS == 0) {
            plays.leads().stream().filter(Lead::isLive).forEach(lead -> claims.remind(air, lead));
        }
    }

    byte[] takeClaims() {
        return claims.take(air.spectra.position());
    }

    void offer(byte[] offered, long position) {
        docket.add(Claims.read(offered, position, index), position);
    }

    /** Leaves the claims that no step has reached to the next one. */
    void keepLateClaims() {
        for (Claims.Claim claim : docket.takeRest()) {
            claim.lead().repeatStep();
            claim.fringes().stream().filter(fringe -> fringe.start >= 0).forEach(fringes::remember);
            adopt(claim, clearLead(plays.leads(), air.step - 1));
        }
    }

    /** Follows a scout's lead, if a search of the whole catalogue would have: a scout knows no other shard's plays. */
    private void adopt(Claims.Claim claim, @Nullable Lead clear) {
        Lead lead = claim.lead();
        List<Lead> known = plays.leads();
        pending.stream()
                .filter(other -> other.line.followsPeaks() == lead.line.followsPeaks())
                .forEach(known::add);
        if (index.reference(lead.recording()) == null || !lead.isNewTo(known)) {
            return;
        }
        if (!claim.isReminder()) {
            if (lead.start < 0) {
                lead.restartAt(air, 0);
            }
            if (clear == null
                    || clear.mayLieOver(lead.recording())
                    || lead.comparison(air).mean(lead.start, lead.end).heard()
                            >= RIVAL_SHARE
                                    * clear.comparison(air)
                                            .mean(lead.start, lead.end)
                                            .all()) {
                pending.add(lead);
            }
        } else if (!lead.line.followsPeaks()) {
            raise(List.of(docket.hitOn(lead)), clear);
        } else if (clear == null) {
            Lead again = Lead.grow(air, lead.rows, lead.line.moved(lead.end - Grid.STEP, 0, lead.line.speed()));
            if (again.isNewTo(known)) {
                pending.add(again);
            }
        }
    }

    private void raise(List<KeySearch.Hit> hits, @Nullable Lead clear) {
        List<Lead> known = plays.leads();
        pending.stream().filter(lead -> !lead.line.followsPeaks()).forEach(known::add);
        int checks = clear == null ? DEEP_CHECKS : LIGHT_CHECKS;
        for (KeySearch.Hit hit : hits) {
            if ((checks > 0 || (clear != null && beginsWith(clear, hit)))
                    && !Lead.anyPasses(known, hit.recording(), hit.line())) {
                checks--;
                Lead lead = check(hit, clear == null || clear.mayLieOver(hit.recording()) ? null : clear);
                if (lead != null && lead.isNewTo(known)) {
                    known.add(lead);
                    pending.add(lead);
                }
            }
        }
    }

    private List<KeySearch.Hit> search(long step, @Nullable Lead clear) {
        if (clear == null) {
            return search.deep(air, step, KeySearch.NEAR_PITCHES);
        }
        boolean settled = clear.age() >= SETTLED_STEPS && agreement(clear, step) >= SETTLED_AGREEMENT;
        if (clear.rows.isSpot() && step % BED_SEARCH_STEPS == 0) {
            return search.deep(air, step, new int[] {clear.line.pitch()});
        }
        if (settled && step % SETTLED_SEARCH_STEPS != 0) {
            return List.of();
        }
        return search.light(air, step, clear.line.pitch());
    }

    private double agreement(Lead lead, long step) {
        return lead.comparison(air)
                .mean((double) step * Grid.STEP, (step + 1.0) * Grid.STEP)
                .quick();
    }

    void clear() {
        pending.clear();
        fringes.clear();
    }

    /** The believed lead that hears a step in the clear, if any; of several, the one that is earliest in its track. */
    private @Nullable Lead clearLead(List<Lead> believed, long step) {
        Lead clear = null;
        for (Lead lead : believed) {
            if (lead.isLive()
                    && (clear == null || lead.line.airAt(0) > clear.line.airAt(0))
                    && agreement(lead, step) >= Contender.CLEAR) {
                clear = lead;
            }
        }
        return clear;
    }

    /** Whether a hit says that the clear lead's play began with the start of its track. A loop has many such. */
    private static boolean beginsWith(Lead clear, KeySearch.Hit hit) {
        return hit.recording() == clear.recording() && Math.abs(hit.diagonal() + clear.start) < Grid.STEP;
    }

    private @Nullable Lead check(KeySearch.Hit hit, @Nullable Lead clear) {
        Reference reference = index.reference(hit.recording());
        if (reference == null) {
            return null;
        }
        TrackRows rows = new TrackRows(reference);
        double at = (double) hit.airFrame();
        Line line = hit.line();
        Comparison comparison = new Comparison(air, rows, line);
        double agreement = comparison.mean(at - CHECK_FRAMES, at + CHECK_FRAMES).all();
        double needed = CHECK_AGREEMENT;
        if (clear != null) {
            double rival = clear.comparison(air)
                    .mean(at - CHECK_FRAMES, at + CHECK_FRAMES)
                    .all();
            needed = Math.max(needed, rival * shareToRival(clear, hit));
        }
        boolean inPause = clear == null
                && comparison.mean(at - PAUSE_FRAMES, at + PAUSE_FRAMES).quick() >= PAUSE_AGREEMENT;
        if (agreement < needed && !inPause) {
            return null;
        }
        return Lead.grow(air, rows, line);
    }

    /**
     * The share of a clear lead's agreement that a hit needs to be worth following. Another place in the same track
     * must be better, unless it is the track's start.
     */
    private static double shareToRival(Lead clear, KeySearch.Hit hit) {
        if (hit.recording() != clear.recording()) {
            return RIVAL_SHARE;
        }
        return beginsWith(clear, hit) ? Kinship.CLEARLY_WORSE : 1.1;
    }

    private boolean isAdmitted(Lead lead) {
        // Evidence is dear, and an old lead's changes slowly.
        boolean due = lead.age() < YOUNG_STEPS || lead.age() % 4 == 0 || !lead.isLive();
        if (lead.score() < WEIGHED_SCORE || !due) {
            return false;
        }
        Evidence evidence = Evidence.of(air, lead);
        if (!evidence.isBelieved()) {
            return false;
        }
        if (part == Part.SCOUT) {
            claims.believe(air, lead, fringes.before(lead, pending));
        }
        return plays.admit(lead, evidence, () -> docket.fringesOf(lead).orElseGet(() -> fringes.before(lead, pending)));
    }

    void write(DataOutput out) throws IOException {
        Lead.writeAll(pending, out);
        fringes.write(out);
    }

    void read(SavedState in) throws IOException {
        Lead.readAll(in, index, pending);
        fringes.read(in, index);
    }
}
