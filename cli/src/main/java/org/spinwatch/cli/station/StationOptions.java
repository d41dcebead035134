package org.spinwatch.cli.station;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Station;
import picocli.CommandLine.Option;

/** The flags that say where a station is, and in which groups. An empty value takes away what the station has. */
final class StationOptions {
    @Option(names = "--tz", paramLabel = "ZONE", description = "Its time zone, such as Europe/London; '' for none.")
    @Nullable
    String zone;

    @Option(names = "--country", paramLabel = "CODE", description = "Its country, such as GB; '' for none.")
    @Nullable
    String country;

    @Option(
            names = "--tag",
            paramLabel = "TAG",
            split = "[,;]",
            splitSynopsisLabel = ",",
            description = "A group that it is in, such as rock. Repeatable; these replace its tags; '' for none.")
    @Nullable
    List<String> tags;

    Station describe(Station station) {
        return new Station(
                station.id(),
                station.url(),
                station.name(),
                Station.zoneOf(zone),
                country,
                tags == null ? List.of() : tags);
    }

    /** The station without what was given as empty. */
    Station clear(Station station) {
        return new Station(
                station.id(),
                station.url(),
                station.name(),
                zone != null && zone.isBlank() ? null : station.zone(),
                country != null && country.isBlank() ? null : station.country(),
                tags != null && tags.stream().allMatch(String::isBlank) ? List.of() : station.tags());
    }
}
