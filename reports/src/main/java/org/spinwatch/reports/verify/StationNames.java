package org.spinwatch.reports.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spinwatch.core.text.Names;
import org.spinwatch.playlog.AirplayView;

/** Finds a station by what a sheet calls it: its id or name, in any case, with or without a band such as -FM. */
public final class StationNames {
    private static final Pattern BAND = Pattern.compile("[ _-](fm|am|hd\\d?|lp|dab)$");

    private final List<AirplayView.Source> stations;
    private final Map<String, Optional<AirplayView.Source>> found = new HashMap<>();

    public StationNames(List<AirplayView.Source> stations) {
        this.stations = stations;
    }

    /** The one station that fits. */
    public Optional<AirplayView.Source> find(String text) {
        return found.computeIfAbsent(text, this::search);
    }

    /** The names of the stations that have one, by id. */
    public Map<String, String> names() {
        return stations.stream()
                .filter(station -> station.name() != null)
                .collect(Collectors.toMap(AirplayView.Source::id, AirplayView.Source::name));
    }

    private Optional<AirplayView.Source> search(String text) {
        String key = Codes.letters(text);
        String bandless = bandless(text);
        // KZZZ-AM is not KZZZ-FM, so only one side may drop its band.
        List<Predicate<String>> ways = List.of(
                name -> Codes.letters(name).equals(key),
                name -> Codes.letters(name).equals(bandless) || bandless(name).equals(key));
        List<Predicate<AirplayView.Source>> tests =
                new ArrayList<>(List.of(station -> station.id().equals(text)));
        for (Predicate<String> way : ways) {
            tests.add(station -> way.test(station.id()));
            tests.add(station -> station.name() != null && way.test(station.name()));
        }
        for (Predicate<AirplayView.Source> test : tests) {
            List<AirplayView.Source> fitting = stations.stream().filter(test).toList();
            if (!fitting.isEmpty() && !key.isEmpty()) {
                return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static String bandless(String name) {
        return Codes.letters(BAND.matcher(Names.fold(name)).replaceFirst(""));
    }
}
