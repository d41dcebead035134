package org.spinwatch.fingerprint.repeats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Audio that keeps coming back. Its rows are counted on an axis of its own, on which its ends move as it airs. */
final class RecurringAudio {
    /** Ends that are this close are the same end. */
    static final int SLACK = SketchRows.of(1);

    /** Up to this length it may be a few adverts; beyond, it is taken for a song, whose ends are soft. */
    private static final int LONGEST_SPOTS = SketchRows.of(125);

    /** Less than this beside an item is its own fade or ending. It is just under the shortest usual advert. */
    private static final int FRINGE = SketchRows.of(13.5);

    /** So much of a song is an airing of it, and more than any one advert. */
    private static final int ENOUGH = SketchRows.of(62);

    /** An airing of a song goes on after a break of up to this length. */
    static final int DROPOUT = SketchRows.of(65);

    final long number;
    final List<Copy> airings = new ArrayList<>();

    /** The latest places where only a small part was heard. */
    final List<Copy> excerpts = new ArrayList<>();

    double from;
    double to;

    RecurringAudio(long number, double from, double to) {
        this.number = number;
        this.from = from;
        this.to = to;
    }

    double length() {
        return to - from;
    }

    boolean isLong() {
        return length() > LONGEST_SPOTS;
    }

    double fringe() {
        return isLong() ? length() / 4 : FRINGE;
    }

    boolean isAiring(Copy copy) {
        return copy.heard() >= Math.min(0.7 * length(), ENOUGH);
    }

    /** The latest unbroken airings whose rows are in memory, latest first. */
    List<Copy> latest(int most) {
        List<Copy> latest = new ArrayList<>();
        for (int i = airings.size() - 1; i >= 0 && latest.size() < most; i--) {
            if (!airings.get(i).isBroken() && airings.get(i).isKept()) {
                latest.add(airings.get(i));
            }
        }
        return latest;
    }

    /** How well its copies usually agree. */
    double agreement() {
        return Ends.median(airings.subList(Math.max(0, airings.size() - 9), airings.size()).stream()
                .mapToDouble(copy -> copy.agreement)
                .toArray());
    }

    /** The most whole and clear of these airings. Stations speed songs up and never down, so slower is better. */
    static Copy best(List<Copy> airings) {
        return airings.stream()
                .max(Comparator.comparingDouble(copy -> (copy.end() - copy.start()) * (4 + copy.agreement)))
                .orElseThrow();
    }
}
