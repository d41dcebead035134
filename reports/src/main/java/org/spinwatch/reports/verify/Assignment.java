package org.spinwatch.reports.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * Gives each airing to at most one line, so that the cost of all lines together is least.
 *
 * <p>It is the Hungarian method on a sparse graph: each spot in turn is placed along the cheapest chain of exchanges,
 * found by Dijkstra's search with potentials. A search ends at the first free airing, so it seldom goes far.
 */
public final class Assignment {
    /** No cost may be higher, so that sums of three fit a long. */
    public static final long MAX_COST = 1L << 60;

    private static final int MAX_OFFERS = 10_000_000;
    private static final int NONE = -1;

    /** A line that wants some airings. */
    public static final class Line {
        private final int spots;
        private final long costOfNone;
        private int[] airings = new int[2];
        private long[] costs = new long[2];
        private int offers;
        private final List<Integer> answers = new ArrayList<>(1);

        private long potential;
        private long distance;
        private int reachedBy;
        private int search;

        private Line(int spots, long costOfNone) {
            this.spots = spots;
            this.costOfNone = costOfNone;
        }

        /** The airings that it got, in ascending order, once the assignment is solved. */
        public List<Integer> answers() {
            return answers;
        }
    }

    private record Step(long distance, int airing) {}

    private final List<Line> lines = new ArrayList<>();
    private final @Nullable Line[] owners;
    private final @Nullable Line[] reachedFrom;
    private final long[] potentials;
    private final long[] distances;
    private final int[] searches;
    private int search;
    private int offers;

    /** The cheapest end of the present search: a line that takes a free airing, or {@link #NONE}. */
    private long best;

    private int bestAiring;
    private @Nullable Line bestLine;

    public Assignment(int airings) {
        owners = new Line[airings];
        reachedFrom = new Line[airings];
        potentials = new long[airings];
        distances = new long[airings];
        searches = new int[airings];
    }

    /** Adds a line that wants {@code spots} airings, and pays {@code costOfNone} for each that it does not get. */
    public Line add(int spots, long costOfNone) {
        Line line = new Line(spots, costOfNone);
        lines.add(line);
        return line;
    }

    /** Lets an airing answer a line, at a cost of 0 or more. */
    public void offer(Line line, int airing, long cost) {
        if (++offers > MAX_OFFERS) {
            throw new UserException("the lines and the airings can be paired in more than " + MAX_OFFERS
                    + " ways; take a shorter period, fewer stations or a lower tolerance");
        }
        if (line.offers == line.airings.length) {
            line.airings = Arrays.copyOf(line.airings, 2 * line.offers);
            line.costs = Arrays.copyOf(line.costs, 2 * line.offers);
        }
        line.airings[line.offers] = airing;
        line.costs[line.offers++] = cost;
    }

    public void solve() {
        for (Line line : lines) {
            // Once a spot has gone without, so will the line's other spots.
            int placed = 0;
            while (placed < line.spots && place(line)) {
                placed++;
            }
        }
        for (int airing = 0; airing < owners.length; airing++) {
            Line owner = owners[airing];
            if (owner != null) {
                owner.answers.add(airing);
            }
        }
    }

    public boolean isTaken(int airing) {
        return owners[airing] != null;
    }

    /** Says whether the line has gained an airing. */
    private boolean place(Line first) {
        search++;
        best = Long.MAX_VALUE;
        Queue<Step> queue = new PriorityQueue<>(Comparator.comparingLong(Step::distance));
        List<Line> reached = new ArrayList<>(List.of(first));
        List<Step> passed = new ArrayList<>();
        reach(first, NONE, 0, queue);
        while (!queue.isEmpty() && queue.element().distance < best) {
            Step step = queue.remove();
            if (step.distance == distances[step.airing]) {
                passed.add(step);
                Line owner = requireNonNull(owners[step.airing]);
                if (owner.search != search) {
                    reached.add(owner);
                    reach(owner, step.airing, step.distance, queue);
                }
            }
        }
        reached.forEach(line -> line.potential += best - line.distance);
        passed.forEach(step -> potentials[step.airing] -= best - step.distance);

        Line last = requireNonNull(bestLine);
        if (bestAiring != NONE) {
            owners[bestAiring] = last;
        }
        for (int airing = last.reachedBy; airing != NONE; airing = requireNonNull(owners[airing]).reachedBy) {
            owners[airing] = reachedFrom[airing];
        }
        return bestAiring != NONE || last.reachedBy != NONE;
    }

    private void reach(Line line, int by, long distance, Queue<Step> queue) {
        line.search = search;
        line.reachedBy = by;
        line.distance = distance;
        long base = distance - line.potential;
        end(line, NONE, base + line.costOfNone);
        for (int i = 0; i < line.offers; i++) {
            int airing = line.airings[i];
            long further = base + line.costs[i] - potentials[airing];
            if (owners[airing] == null) {
                end(line, airing, further);
            } else if (further < best && (searches[airing] != search || further < distances[airing])) {
                searches[airing] = search;
                distances[airing] = further;
                reachedFrom[airing] = line;
                queue.add(new Step(further, airing));
            }
        }
    }

    private void end(Line line, int airing, long distance) {
        if (distance < best) {
            best = distance;
            bestLine = line;
            bestAiring = airing;
        }
    }
}
