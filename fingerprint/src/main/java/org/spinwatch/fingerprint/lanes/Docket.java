package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.spinwatch.fingerprint.lanes.Claims.Claim;

/**
 * Gives a judge the scouts' leads in place of a search, each at the step at which its scout believed it. It is empty
 * again when the audio of the claims has been taken, so it needs no saving.
 */
final class Docket {
    /** A reminder stands for a hit this long ago, so that it has air on both sides. */
    private static final int HIT_AGE = Grid.STEP * 3 / 2;

    private final Air air;
    private final List<Claim> waiting = new ArrayList<>();
    private final IdentityHashMap<Lead, List<Lead>> fringesOf = new IdentityHashMap<>();
    private long until;

    Docket(Air air) {
        this.air = air;
    }

    /** Takes claims on the audio up to a position. */
    void add(List<Claim> claims, long position) {
        waiting.addAll(claims);
        until = position;
    }

    /** The claims that the newest step has reached. */
    List<Claim> takeDue() {
        fringesOf.clear();
        List<Claim> due =
                waiting.stream().filter(claim -> claim.frame() <= air.now()).toList();
        waiting.removeIf(claim -> claim.frame() <= air.now());
        due.forEach(claim -> fringesOf.put(claim.lead(), claim.fringes()));
        return due;
    }

    /** Once their audio has been taken, the claims of scouts whose steps end a little after the judge's. */
    List<Claim> takeRest() {
        if (air.spectra.position() < until) {
            return List.of();
        }
        List<Claim> rest = List.copyOf(waiting);
        waiting.clear();
        return rest;
    }

    /** The fringes that came with a lead in this step. */
    Optional<List<Lead>> fringesOf(Lead lead) {
        return Optional.ofNullable(fringesOf.get(lead))
                .map(fringes ->
                        fringes.stream().filter(fringe -> fringe.start >= 0).toList());
    }

    /** The hit that a search would have had on a lead's line. */
    KeySearch.Hit hitOn(Lead lead) {
        long frame = air.now() - HIT_AGE;
        int trackFrame = (int) Math.round(lead.line.trackAt((double) frame));
        return new KeySearch.Hit(lead.recording(), trackFrame, frame, lead.line.pitch(), 0);
    }
}
