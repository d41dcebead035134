package org.spinwatch.fingerprint.repeats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Looks up one station's new rows, follows the matches, and hands over those that are finished. */
final class RowSearch {
    /** Rows are looked up in steps of so many, and only when as many again have come after them. */
    static final int STEP = 64;

    /** The same audio on two stations within this time is a simulcast. */
    private static final int SIMULCAST = SketchRows.of(60);

    /** With these two, a second of audio has a greatest cost, however often it has aired and however it loops. */
    private static final int MOST_OPEN = 32;

    private static final int MOST_NEW_IN_A_STEP = 10;

    private static final int GLANCE = 12;
    private static final double WORTH_A_LOOK = 0.42;
    private static final int TOUCH = SketchRows.of(2);

    final Tape tape;

    private final RowMemory memory;
    private final ItemFinder items;
    private final List<Match> open = new ArrayList<>();
    private final List<Match> finished = new ArrayList<>();

    /** What need not be grown again from another hit. */
    private final List<Match> tried = new ArrayList<>();

    /** Recent simulcasts and repeated programmes. */
    private final List<Match> relays = new ArrayList<>();

    private long next = Long.MIN_VALUE;
    private int allowance;

    RowSearch(Tape tape, RowMemory memory, ItemFinder items) {
        this.tape = tape;
        this.memory = memory;
        this.items = items;
    }

    /** Makes {@code row} the next to be looked up. */
    void skipTo(long row) {
        next = row;
    }

    void advance() {
        if (tape.end() - next >= 2 * STEP) {
            step(next + STEP);
        }
    }

    /** Ends the matches where the rows end. */
    void finish() {
        tape.pause();
        tape.breakAt(tape.end());
        step(tape.end());
        open.forEach(this::close);
        open.clear();
        handOver();
    }

    private void step(long until) {
        open.forEach(Match::grow);
        open.stream().filter(match -> !match.open).forEach(this::close);
        open.removeIf(match -> !match.open);
        tried.removeIf(match -> !match.open && match.to + STEP < next);
        allowance = MOST_NEW_IN_A_STEP;
        for (; next < until; next++) {
            long row = tape.row(next);
            for (int shift = -SketchRows.MAX_SHIFT;
                    row != 0 && allowance > 0 && shift <= SketchRows.MAX_SHIFT;
                    shift++) {
                int by = shift;
                memory.find(
                        SketchRows.key(SketchRows.shifted(row, shift)),
                        (other, at) -> follow(other, new RowAlignment((double) next, (double) at, 1, by)));
            }
        }
        for (Match match : open) {
            if (isRelay(match) && !relays.contains(match)) {
                relays.add(match);
            }
        }
        handOver();
        relays.removeIf(match -> match.to + Match.PROGRAMME < next);
    }

    private void follow(Tape other, RowAlignment hit) {
        double row = hit.a();
        if (allowance == 0 || (other == tape && hit.b() > row - Match.SHORTEST)) {
            return;
        }
        for (Match match : tried) {
            if (match.other == other && Math.abs(match.line.at(row) - hit.b()) < 4) {
                return;
            }
        }
        if (new Match(tape, other, hit, row, row).mean(row - GLANCE, row + GLANCE) < WORTH_A_LOOK) {
            return;
        }
        Match match = Match.around(tape, other, hit);
        if (match.agreement < WORTH_A_LOOK) {
            return;
        }
        allowance--;
        match.growFrom(row);
        tried.add(match);
        if (!match.open) {
            close(match);
            return;
        }
        open.add(match);
        if (open.size() > MOST_OPEN) {
            Match least =
                    open.stream().min(Comparator.comparingDouble(Match::weight)).orElseThrow();
            least.open = false;
            open.remove(least);
        }
    }

    private void close(Match match) {
        match.open = false;
        if (isRelay(match) && !relays.contains(match)) {
            relays.add(match);
        }
        if (match.isSound() && match.length() <= Match.PROGRAMME) {
            finished.add(match);
        }
    }

    private static boolean isRelay(Match match) {
        return match.length() > Match.PROGRAMME || (match.isSound() && isSimulcast(match));
    }

    private static boolean isSimulcast(Match match) {
        return match.other != match.tape && Math.abs(match.line.at(match.to) - match.to) < SIMULCAST;
    }

    /** A match waits for those around it, since a chorus is finished before its song is. */
    private void handOver() {
        double busyFrom = open.stream()
                .filter(match -> !isRelay(match))
                .mapToDouble(match -> match.from + TOUCH)
                .min()
                .orElse(Double.MAX_VALUE);
        for (Match match : finished) {
            if (open.stream().anyMatch(rest -> isSequel(match, rest))) {
                busyFrom = Math.min(busyFrom, match.from + TOUCH);
            }
        }
        finished.sort(Comparator.comparingDouble(match -> -match.to));
        int waiting = 0;
        while (waiting < finished.size()
                && finished.get(waiting).to > Math.max(busyFrom, (double) next - Match.PROGRAMME)) {
            busyFrom = Math.min(busyFrom, finished.get(waiting++).from + TOUCH);
        }
        List<Match> ready = finished.subList(waiting, finished.size());
        if (!ready.isEmpty()) {
            // A simulcast makes no item, but it may be the only link between two airings of one.
            List<Match> repeats =
                    ready.stream().filter(match -> !isSimulcast(match)).toList();
            items.settle(repeats, ready, match -> isNews(match, repeats));
            ready.clear();
        }
    }

    /** Whether one match may go on as another, after a skip in either place. */
    private static boolean isSequel(Match match, Match rest) {
        return rest.other == match.other
                && !isRelay(rest)
                && Math.abs(rest.from - match.to) < Match.SHORTEST
                && Math.abs(rest.line.at(match.to) - match.line.at(match.to)) < RecurringAudio.DROPOUT;
    }

    /** Whether a match shows that something has aired again, and not just that a programme or a song goes on. */
    private boolean isNews(Match match, List<Match> around) {
        double middle = (match.from + match.to) / 2.0;
        double there = match.line.at(middle);
        boolean sameAir = match.other == tape;
        for (Match relay : relays) {
            if (relay.other != match.other) {
                continue;
            }
            if (isSimulcast(relay)) {
                sameAir = true;
            } else if (middle > relay.from
                    && middle < relay.to
                    && there > relay.line.at(relay.from)
                    && there < relay.line.at(relay.to)) {
                return false;
            }
        }
        return !sameAir || !Choruses.couldBe(match, around);
    }
}
