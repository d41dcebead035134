package org.spinwatch.fingerprint.repeats;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Finds the place where an item is really two that had always aired together: where the set of its airings changes. */
final class Cuts {
    private static final int WHOLE_SONG = SketchRows.of(120);
    private static final int LATEST = 16;

    /** Lines that are this many rows apart are one. */
    static final int IN_STEP = 3;

    /** A copy's edge inside the item, with the rows that it leaves unheard and whether it runs to the other end. */
    private record Edge(Copy copy, double at, boolean isStart, double unheard, boolean anchored) {}

    private Cuts() {}

    static OptionalDouble find(RecurringAudio item) {
        List<Edge> edges = edges(item);
        for (Edge edge : edges) {
            if (edge.unheard() >= item.fringe() && isEnoughAlone(item, edge)) {
                return OptionalDouble.of(edge.at());
            }
            for (Edge second : edges) {
                if (Math.abs(edge.at() - second.at()) < RecurringAudio.SLACK && bearsOut(item, edge, second)) {
                    return OptionalDouble.of((edge.at() + second.at()) / 2);
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** Songs are cut short and quoted, so one copy cuts a long item only into parts that are each as long as a song. */
    private static boolean isEnoughAlone(RecurringAudio item, Edge edge) {
        return !item.isLong()
                || (edge.anchored() && Math.min(edge.unheard(), edge.copy().heard()) >= WHOLE_SONG);
    }

    /** Either both sides have aired alone, or one has twice. */
    private static boolean bearsOut(RecurringAudio item, Edge edge, Edge second) {
        boolean sameAiring = edge.copy().tape == second.copy().tape
                && Math.abs(edge.copy().line.at(edge.at()) - second.copy().line.at(edge.at())) < RecurringAudio.DROPOUT;
        if (sameAiring || !edge.anchored()) {
            return false;
        }
        return edge.isStart() != second.isStart() || (second.anchored() && edge.unheard() >= item.fringe());
    }

    /**
     * The opposite: if one other item follows each of this one's airings, and has no others, then its airings in the
     * same order. The last and an earlier one must follow at the very same distance, which songs that merely met do not.
     */
    static List<Copy> rests(RecurringAudio item) {
        List<Copy> rests = new ArrayList<>();
        List<Double> distances = new ArrayList<>();
        for (Copy airing : item.airings) {
            List<Copy> next = airing.tape.airings(airing.end() + RecurringAudio.SLACK, airing.end() + Match.SHORTEST);
            if (next.size() != 1 || (!rests.isEmpty() && next.get(0).item != rests.get(0).item)) {
                return List.of();
            }
            Copy rest = next.get(0);
            rests.add(rest);
            distances.add(airing.line.inverse().at(rest.line.at(rest.item.from)));
        }
        if (rests.size() < 3) {
            return List.of();
        }
        RecurringAudio other = rests.get(0).item;
        double last = distances.remove(distances.size() - 1);
        boolean one = other != item
                && other.airings.size() == rests.size()
                && item.excerpts.isEmpty()
                && other.excerpts.isEmpty()
                && item.length() + other.length() < Match.PROGRAMME
                && distances.stream().anyMatch(distance -> Math.abs(distance - last) < IN_STEP);
        return one ? rests : List.of();
    }

    private static List<Edge> edges(RecurringAudio item) {
        List<Copy> copies = item.latest(LATEST);
        copies.addAll(item.excerpts);
        double clear = 0.85 * item.agreement();
        List<Edge> edges = new ArrayList<>();
        for (Copy copy : copies) {
            double before = copy.from - item.from;
            double after = item.to - copy.to;
            if (copy.agreement < clear) {
                continue;
            }
            // A copy that ends where the audio does says nothing about the item.
            if (before >= Match.SHORTEST
                    && copy.tape.hasSound(
                            copy.start() - 3 * RecurringAudio.SLACK, copy.start() - RecurringAudio.SLACK)) {
                edges.add(new Edge(copy, copy.from, true, before, after < RecurringAudio.SLACK));
            }
            if (after >= Match.SHORTEST
                    && copy.tape.hasSound(copy.end() + RecurringAudio.SLACK, copy.end() + 3 * RecurringAudio.SLACK)) {
                edges.add(new Edge(copy, copy.to, false, after, before < RecurringAudio.SLACK));
            }
        }
        return edges;
    }
}
