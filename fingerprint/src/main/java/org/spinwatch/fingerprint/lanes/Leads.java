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

    private static final int YOUNG_STEPS = 5;

    private final Air air;
    private final Index index;
    private final Plays plays;
    private final KeySearch search;
    private final PeakLeads peakLeads;
    private final Fringes fringes;
    private final List<Lead> pending = new ArrayList<>();

    Leads(Air air, Index index, Plays plays) {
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
        List<KeySearch.Hit> hits = step < 0 ? List.of() : search(step, clear);
        pending.removeIf(lead -> index.reference(lead.recording()) == null);
        pending.forEach(lead -> lead.advance(air));
        raise(hits, clear);
        if (clear == null && step >= 0 && air.reach == Reach.WIDE) {
            // Ranked apart, so that the many chance hits of the far pitches crowd out nothing that is near.
            raise(search.deep(air, step, KeySearch.FAR_PITCHES), null);
        }
        if (clear == null && peakLeads.isDue()) {
            plays.followIntoCover(fringes);
            pending.addAll(peakLeads.raise(plays.leads(), pending));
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
    }

    private void raise(List<KeySearch.Hit> hits, @Nullable Lead clear) {
        List<Lead> known = plays.leads();
        pending.stream().filter(lead -> !lead.line.followsPeaks()).forEach(known::add);
        int checks = clear == null ? DEEP_CHECKS : LIGHT_CHECKS;
        for (KeySearch.Hit hit : hits) {
            if ((checks > 0 || (clear != null && beginsWith(clear, hit)))
                    && !Lead.anyPasses(known, hit.recording(), hit.line())) {
                checks--;
                Lead lead = check(hit, clear);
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
        return settled && step % SETTLED_SEARCH_STEPS != 0 ? List.of() : search.light(air, step, clear.line.pitch());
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
            return 0.3;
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
        return evidence.margin() >= 1 && plays.admit(lead, evidence, () -> fringes.before(lead, pending));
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
