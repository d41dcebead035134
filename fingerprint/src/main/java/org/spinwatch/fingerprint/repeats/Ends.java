package org.spinwatch.fingerprint.repeats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Holds an item's latest airings against each other, to see where they stop agreeing. */
final class Ends {
    private static final int LATEST = 6;

    /** So many earlier airings that fell short are compared too, for a twin may air seldom. */
    private static final int ODD = 3;

    private static final int SEARCHED_FOR_ODD = 100;

    /** Twins differ for at least this long. */
    private static final int DIFFERENCE = SketchRows.of(2);

    /** Two airings, and the item's rows over which they agree. */
    private record Pair(Copy one, Copy two, double from, double to, double agreement) {
        boolean has(Copy copy) {
            return copy == one || copy == two;
        }

        /** How far it reaches towards the end (1) or the start (-1). */
        double reach(int side) {
            return side > 0 ? to : -from;
        }

        /** Whether it stops on that side because the audio of either airing does. */
        boolean isCutOff(int side) {
            double row = side > 0 ? to : from;
            return one.tape.breaksNear(one.line.at(row)) || two.tape.breaksNear(two.line.at(row));
        }
    }

    private final RecurringAudio item;
    private final List<Copy> sample = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    Ends(RecurringAudio item) {
        this.item = item;
        for (Copy copy : item.latest(SEARCHED_FOR_ODD)) {
            boolean odd = !item.isLong() && copy.heard() < item.length() - DIFFERENCE;
            if (sample.size() < LATEST || (odd && sample.size() < LATEST + ODD)) {
                sample.forEach(other -> compare(copy, other));
                sample.add(copy);
            }
        }
    }

    static double median(double[] values) {
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    private void compare(Copy one, Copy two) {
        double first = Math.max(item.from, Math.max(one.from, two.from));
        double last = Math.min(item.to, Math.min(one.to, two.to));
        if (last - first < Match.SHORTEST / 2.0) {
            return;
        }
        Match match = one.against(two, first, last);
        match.fit();
        match.from = Math.rint(one.line.at(Math.max(limit(one, -1), limit(two, -1))));
        match.to = Math.rint(one.line.at(Math.min(limit(one, 1), limit(two, 1))));
        match.narrow(match.agreement);
        if (match.agreement >= Match.SAME && match.length() >= (last - first) / 2) {
            RowAlignment back = one.line.inverse();
            pairs.add(new Pair(one, two, back.at(match.from), back.at(match.to), match.agreement));
        }
    }

    /** How far a copy could reach: through the item's fringe, or to the next airing on its tape. */
    private double limit(Copy copy, int side) {
        double middle = (copy.start() + copy.end()) / 2;
        double limit = copy.line.at(side > 0 ? item.to + item.fringe() : item.from - item.fringe());
        for (Copy next : copy.tape.airings(Math.min(middle, limit), Math.max(middle, limit))) {
            if (next != copy) {
                limit = side > 0 ? Math.min(limit, next.start()) : Math.max(limit, next.end());
            }
        }
        return copy.line.inverse().at(limit);
    }

    /** Moves each end to the median of the pairs', and says of each airing how much of it was heard. */
    void apply() {
        if (pairs.isEmpty()) {
            return;
        }
        for (Copy copy : sample) {
            List<Pair> own = pairs.stream().filter(pair -> pair.has(copy)).toList();
            if (!own.isEmpty()) {
                copy.from = own.stream().mapToDouble(Pair::from).min().orElseThrow();
                copy.to = own.stream().mapToDouble(Pair::to).max().orElseThrow();
                copy.agreement =
                        median(own.stream().mapToDouble(Pair::agreement).toArray());
            }
        }
        double from = end(-1);
        double to = end(1);
        if (to - from >= Match.SHORTEST && to - from <= Match.PROGRAMME) {
            item.from = from;
            item.to = to;
        }
    }

    /**
     * A pair agrees only as far as the shorter of the two, so a song's end is the median of its airings' instead. What
     * stops short of the fringe, or early where the audio does, was cut off and has no say.
     */
    private double end(int side) {
        double now = side > 0 ? item.to : -item.from;
        double furthest =
                pairs.stream().mapToDouble(pair -> pair.reach(side)).max().orElse(now);
        double[] reaches = (item.isLong()
                        ? sample.stream().mapToDouble(copy -> side > 0 ? copy.to : -copy.from)
                        : pairs.stream()
                                .filter(pair ->
                                        !pair.isCutOff(side) || pair.reach(side) > furthest - RecurringAudio.SLACK)
                                .mapToDouble(pair -> pair.reach(side)))
                .filter(reach -> reach > now - item.fringe())
                .toArray();
        return side * (reaches.length == 0 ? now : median(reaches));
    }

    /**
     * The airings of a twin, or none. There is one if two airings go on together in one way, and two others in
     * another. The item keeps the way of its first airing.
     */
    List<Copy> twin() {
        for (int side = -1; side <= 1 && !item.isLong(); side += 2) {
            for (Pair one : pairs) {
                for (Pair two : pairs) {
                    double fork = fork(one, two, side);
                    double reach = Math.min(one.reach(side), two.reach(side));
                    if (reach - fork >= DIFFERENCE) {
                        double first = Math.min(side * fork, side * reach);
                        double last = Math.max(side * fork, side * reach);
                        List<Copy> ones = following(one, first, last);
                        List<Copy> twos = following(two, first, last);
                        if (ones.stream().noneMatch(twos::contains)) {
                            return item.airings.indexOf(ones.get(0)) < item.airings.indexOf(twos.get(0)) ? twos : ones;
                        }
                    }
                }
            }
        }
        return List.of();
    }

    /** How far the airings of one pair agree with those of the other. */
    private double fork(Pair one, Pair two, int side) {
        if (one.has(two.one()) || one.has(two.two())) {
            return Double.POSITIVE_INFINITY;
        }
        return pairs.stream()
                .filter(pair ->
                        (pair.has(one.one()) || pair.has(one.two())) && (pair.has(two.one()) || pair.has(two.two())))
                .mapToDouble(pair -> pair.reach(side))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private List<Copy> following(Pair pair, double first, double last) {
        return item.airings.stream()
                .filter(copy -> pair.has(copy) || agrees(pair, copy, first, last))
                .toList();
    }

    private static boolean agrees(Pair pair, Copy copy, double first, double last) {
        Match match = pair.one().against(copy, first, last);
        match.fit();
        return match.agreement >= Math.max(Match.SAME, 0.75 * pair.agreement());
    }
}
