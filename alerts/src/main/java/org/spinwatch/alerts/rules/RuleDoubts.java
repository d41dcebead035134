package org.spinwatch.alerts.rules;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Names;

/** Finds what is probably a mistake in a valid rule. Stations and tracks may be added later, so none is refused. */
final class RuleDoubts {
    /** No station slows a track by more. */
    private static final double LONGEST_STRETCH = 1.25;

    private static final Set<EventType> OF_A_TRACK =
            Set.of(EventType.PLAY_STARTED, EventType.PLAY_ENDED, EventType.PLAY_EXTENDED, EventType.SPOT_MISSED);

    private final Rule rule;
    private final RuleFilter filter;
    private final List<String> doubts = new ArrayList<>();

    private RuleDoubts(Rule rule, Map<String, Station> stations) {
        this.rule = rule;
        filter = new RuleFilter(rule, stations);
    }

    static List<String> of(Rule rule, Map<String, Station> stations, List<Track> tracks) {
        RuleDoubts found = new RuleDoubts(rule, stations);
        found.ofStations(stations);
        found.ofTracks(tracks);
        found.ofEvents();
        return found.doubts;
    }

    private void ofStations(Map<String, Station> stations) {
        int before = doubts.size();
        Map<String, String> idsByName = new HashMap<>();
        stations.forEach((id, station) -> {
            idsByName.put(Names.fold(station.name()), id);
            idsByName.put(Names.fold(id), id);
        });
        Stream.concat(rule.stations().stream(), rule.exceptStations().stream())
                .distinct()
                .filter(id -> !stations.containsKey(id))
                .forEach(id -> unknown("station", id, idsByName));
        rule.stationTags().stream()
                .filter(tag -> stations.values().stream().noneMatch(station -> station.hasTag(tag)))
                .forEach(tag -> doubts.add("no station has the tag " + tag + " yet"));
        rule.countries().stream()
                .map(Station::countryOf)
                .filter(country -> stations.values().stream().noneMatch(station -> country.equals(station.country())))
                .forEach(country -> doubts.add("no station is in " + country + " yet"));
        rule.stations().stream()
                .filter(rule.exceptStations()::contains)
                .forEach(id -> doubts.add("station " + id + " is both chosen and left out, so nothing on it passes"));
        if (doubts.size() == before
                && !stations.isEmpty()
                && stations.keySet().stream().noneMatch(filter::passes)) {
            doubts.add("no station passes all the filters together");
        }
    }

    private void ofTracks(List<Track> tracks) {
        int before = doubts.size();
        Set<String> ids = tracks.stream().map(Track::id).collect(toSet());
        Map<String, String> idsByName = new HashMap<>();
        if (!ids.containsAll(rule.tracks())) {
            tracks.forEach(track -> Stream.of(track.title(), track.displayName(), track.isrc(), track.id())
                    .forEach(name -> idsByName.putIfAbsent(Names.fold(name), track.id())));
        }
        rule.tracks().stream().filter(id -> !ids.contains(id)).forEach(id -> unknown("track", id, idsByName));
        unknownNames("artist", rule.artists(), tracks.stream().map(track -> Names.fold(track.artist())));
        unknownNames("owner", rule.owners(), tracks.stream().map(track -> Names.fold(track.owner())));
        List<Track> passing = tracks.stream().filter(filter::passes).toList();
        if (doubts.size() == before && !tracks.isEmpty() && passing.isEmpty()) {
            doubts.add("no track passes the filters of track, artist and owner together");
        }
        if (!passing.isEmpty()
                && passing.stream().allMatch(track -> track.durationSeconds() * LONGEST_STRETCH < rule.minSeconds())) {
            doubts.add("every track that passes is shorter than the least duration");
        }
    }

    private void ofEvents() {
        String trackless = rule.types().stream()
                .filter(type -> !OF_A_TRACK.contains(type))
                .map(EventType::text)
                .collect(joining(", "));
        if (rule.filtersPlays() && !trackless.isEmpty()) {
            doubts.add("the filters about plays do not apply to " + trackless + ": only those about stations do");
        }
        Rule.Daily daily = rule.daily();
        if (daily != null
                && daily.fewerThan() != null
                && daily.moreThan() != null
                && daily.fewerThan() > daily.moreThan()) {
            doubts.add("every count is fewer than " + daily.fewerThan() + " or more than " + daily.moreThan()
                    + ", so each day sends an alert");
        }
    }

    private void unknown(String what, String id, Map<String, String> idsByName) {
        String meant = idsByName.get(Names.fold(id));
        doubts.add("there is no " + what + " " + id + " yet"
                + (meant == null ? "" : "; the one of that name has the id " + meant));
    }

    private void unknownNames(String what, List<String> wanted, Stream<String> folded) {
        if (!wanted.isEmpty()) {
            Set<String> known = folded.collect(toSet());
            wanted.stream()
                    .filter(name -> !known.contains(Names.fold(name)))
                    .forEach(name -> doubts.add("no track has the " + what + " " + name + " yet"));
        }
    }
}
