package org.spinwatch.reports.verify.playlist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.Assignment;
import org.spinwatch.reports.verify.Codes;

/** Pairs the lines that are not in the catalogue with the airings of discovered items, which they may name. */
final class ItemNaming {
    /** A log without seconds is off by up to half a minute, and a stream's titles by up to 40 s. */
    private static final long NEAR_MILLIS = 45_000;

    private static final long MINUTE_MILLIS = 60_000;
    private static final long JITTER_MILLIS = 5_000;

    /** A line, its place among the log's lines, and its time by the log's clock. */
    record Stranger(int place, Entry entry, long millis) {}

    /** That something came at a time, and next after a pause. */
    private record Return(long millis, long pause) {}

    private final List<Stranger> lines;
    private final List<AirplayView.Unnamed> airings;

    ItemNaming(List<Stranger> lines, List<AirplayView.Unnamed> airings) {
        this.lines = lines;
        this.airings = airings;
    }

    /** Votes on the log's offset that need no catalogue: a title and an item that came back after the same pause. */
    List<Offset.Vote> votes() {
        long slack = lines.stream().allMatch(line -> line.millis % MINUTE_MILLIS == 0) ? MINUTE_MILLIS : JITTER_MILLIS;
        List<Return> logged = returns(lines, line -> Codes.letters(line.entry.name()), Stranger::millis);
        List<Return> heard = returns(
                airings, AirplayView.Unnamed::item, airing -> airing.time().from());
        List<Offset.Vote> votes = new ArrayList<>();
        for (int i = 0; i < logged.size(); i += 1 + logged.size() / Offset.VOTING_LINES) {
            for (Return item : heard) {
                long offset = item.millis - logged.get(i).millis;
                if (Math.abs(item.pause - logged.get(i).pause) <= slack && Math.abs(offset) <= Offset.FURTHEST_MILLIS) {
                    votes.add(new Offset.Vote(i, offset));
                }
            }
        }
        return votes;
    }

    /** The item that each line falls on, by the line's place. An airing takes one name. */
    Map<Integer, String> items(long offset) {
        NavigableMap<Long, Integer> starts = new TreeMap<>();
        IntStream.range(0, airings.size())
                .forEach(number -> starts.put(airings.get(number).time().from(), number));
        Assignment pairs = new Assignment(airings.size());
        Map<Integer, Assignment.Line> claims = new HashMap<>();
        for (Stranger line : lines) {
            long at = line.millis + offset;
            Assignment.Line claim = pairs.add(1, NEAR_MILLIS * NEAR_MILLIS + 1);
            starts.subMap(at - NEAR_MILLIS, at + NEAR_MILLIS).forEach((start, number) -> {
                if (isAsLong(line.entry, airings.get(number))) {
                    // Squares keep two lines of the same minute in their order.
                    pairs.offer(claim, number, (start - at) * (start - at));
                }
            });
            claims.put(line.place, claim);
        }
        pairs.solve();
        Map<Integer, String> items = new HashMap<>();
        claims.forEach((place, claim) -> claim.answers()
                .forEach(number -> items.put(place, airings.get(number).item())));
        return items;
    }

    /** A song may be faded early, but the jingle before it is not the song. */
    private static boolean isAsLong(Entry line, AirplayView.Unnamed airing) {
        Double logged = line.seconds();
        double heard = airing.time().millis() / 1000.0;
        return logged == null || logged == 0 || (heard < 2 * logged && logged < 2 * heard);
    }

    private static <T> List<Return> returns(List<T> things, Function<T, String> name, ToLongFunction<T> time) {
        Map<String, Long> last = new HashMap<>();
        List<Return> returns = new ArrayList<>();
        for (T thing : things.stream().sorted(Comparator.comparingLong(time)).toList()) {
            Long before = last.put(name.apply(thing), time.applyAsLong(thing));
            if (before != null) {
                returns.add(new Return(before, time.applyAsLong(thing) - before));
            }
        }
        return returns;
    }
}
