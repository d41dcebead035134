package org.spinwatch.reports.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.BinarySearch;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.playlog.AirplayView;

/** Plays and look-alikes, numbered in order of time, and found by station, track and start. */
public final class Airings {
    /** How long before an airing another one is looked for that is still on air. */
    private static final long OVERLAP_MILLIS = Duration.ofMinutes(10).toMillis();

    private record Key(String station, String track) {}

    private final List<Airing> all;
    private final Map<String, List<Airing>> doubtful;
    private final Map<Key, List<Integer>> numbers = new HashMap<>();
    private final Map<String, List<Integer>> onStation = new HashMap<>();

    /** Takes what {@link AirplayView#airings} does. */
    public Airings(AirplayView air, Set<String> stations, @Nullable Set<String> tracks, Interval time) {
        doubtful = air.doubtful(stations, tracks, time).stream()
                .sorted(Comparator.comparingLong(Airing::start))
                .collect(Collectors.groupingBy(Airing::station));
        all = Stream.concat(
                        air.airings(stations, tracks, time).stream(), air.lookAlikes(stations, tracks, time).stream())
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

    /**
     * The number of what really aired at an airing's time. That is the airing itself, unless it is a look-alike whose
     * own recording has been logged since: the two are then one airing, and must not answer two lines.
     */
    public int identified(int number) {
        return all.get(number).lookAlike()
                ? around(number)
                        .filter(other ->
                                !all.get(other).lookAlike() && !all.get(other).masked())
                        .findFirst()
                        .orElse(number)
                : number;
    }

    /** The plays of these tracks that may or may not have aired. They have no numbers, since they answer no line. */
    public List<Airing> doubtful(String station, List<Track> tracks, Interval starts) {
        List<Airing> some = doubtful.getOrDefault(station, List.of());
        return some.stream()
                .skip(BinarySearch.first(some, airing -> airing.start() >= starts.from()))
                .takeWhile(airing -> airing.start() < starts.to())
                .filter(airing -> airing.isOf(tracks))
                .toList();
    }

    /** Whether it is music that was heard under another airing, such as an advert's bed. */
    public boolean isBed(int number) {
        return all.get(number).masked()
                && !all.get(number).lookAlike()
                && around(number).map(all::get).anyMatch(other -> other.lookAlike() || !other.masked());
    }

    /** The other airings within which one mostly lies. */
    private Stream<Integer> around(int number) {
        Airing airing = all.get(number);
        return on(airing.station(), airing.time().widened(OVERLAP_MILLIS, 0)).stream()
                .filter(other -> other != number && airing.liesWithin(all.get(other)));
    }

    private List<Integer> within(List<Integer> some, Interval starts) {
        return some.subList(
                BinarySearch.first(some, number -> all.get(number).start() >= starts.from()),
                BinarySearch.first(some, number -> all.get(number).start() >= starts.to()));
    }
}
