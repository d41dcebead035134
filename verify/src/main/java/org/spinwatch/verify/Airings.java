package org.spinwatch.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spinwatch.events.Track;

/** Airings, numbered in order of time, and found by station, track and start. */
public final class Airings {
    private record Key(String station, String track) {}

    private final List<Airing> all;
    private final Map<Key, List<Integer>> numbers = new HashMap<>();
    private final Map<String, List<Integer>> onStation = new HashMap<>();

    public Airings(List<Airing> airings) {
        all = airings.stream()
                .sorted(Comparator.comparingLong(Airing::start).thenComparing(Airing::play))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            Airing airing = all.get(i);
            Integer number = i;
            onStation
                    .computeIfAbsent(airing.station(), key -> new ArrayList<>())
                    .add(number);
            for (String track : airing.trackIds()) {
                numbers.computeIfAbsent(new Key(airing.station(), track), key -> new ArrayList<>())
                        .add(number);
            }
        }
    }

    public int size() {
        return all.size();
    }

    public Airing get(int number) {
        return all.get(number);
    }

    /** The numbers of a station's airings that start in an interval. */
    public List<Integer> on(String station, Interval starts) {
        return within(onStation.getOrDefault(station, List.of()), starts);
    }

    /** The same, of some tracks alone. */
    public List<Integer> of(String station, List<Track> tracks, Interval starts) {
        return tracks.stream()
                .flatMap(track ->
                        within(numbers.getOrDefault(new Key(station, track.id()), List.of()), starts).stream())
                .distinct()
                .toList();
    }

    private List<Integer> within(List<Integer> some, Interval starts) {
        return some.subList(
                Search.first(some, number -> all.get(number).start() >= starts.from()),
                Search.first(some, number -> all.get(number).start() >= starts.to()));
    }
}
