package org.spinwatch.alerts.rules;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Names;

/** Tests events against one rule. An event that is not about a track has only its type and station to be tested. */
public final class RuleFilter {
    private final Rule rule;
    private final Map<String, Station> stations;
    private final Set<EventType> types;
    private final Set<String> countries;
    private final Set<String> tracks;
    private final Set<String> artists;
    private final Set<String> owners;

    /** Looks up tags and countries in {@code stations}, by id, as that is at the time of each test. */
    public RuleFilter(Rule rule, Map<String, Station> stations) {
        this.rule = rule;
        this.stations = stations;
        types = Set.copyOf(rule.types());
        countries = rule.countries().stream().map(Station::countryOf).collect(toSet());
        tracks = Set.copyOf(rule.tracks());
        artists = rule.artists().stream().map(Names::fold).collect(toSet());
        owners = rule.owners().stream().map(Names::fold).collect(toSet());
    }

    /** Whether to send the event; {@code firstPlay} says that its track had not aired on its station before. */
    public boolean passes(Event event, boolean firstPlay) {
        return types.contains(event.type())
                && (!(event instanceof Event.Missed missed) || passes(missed.track()))
                && (!(event instanceof Event.Extended extended) || passes(extended.play()))
                && (event instanceof Event.Played played
                        ? passes(played.play()) && (firstPlay || !rule.firstPlay())
                        : event instanceof Event.DiskLow || passes(event.station()));
    }

    public boolean passes(PlayRecord play) {
        Instant end = play.end();
        double seconds = end == null ? 0 : Duration.between(play.start(), end).toMillis() / 1000.0;
        return passes(play.station())
                && passes(play.track())
                && seconds >= rule.minSeconds()
                && play.confidence() >= rule.minConfidence();
    }

    public boolean passes(String station) {
        Station known = stations.get(station);
        return (rule.stations().isEmpty() || rule.stations().contains(station))
                && !rule.exceptStations().contains(station)
                && (countries.isEmpty() || (known != null && countries.contains(known.country())))
                && (rule.stationTags().isEmpty()
                        || (known != null && rule.stationTags().stream().anyMatch(known::hasTag)));
    }

    boolean passes(Track track) {
        return (tracks.isEmpty() || tracks.contains(track.id()))
                && isAmong(artists, track.artist())
                && isAmong(owners, track.owner());
    }

    private static boolean isAmong(Set<String> wanted, @Nullable String name) {
        return wanted.isEmpty() || (name != null && wanted.contains(Names.fold(name)));
    }
}
