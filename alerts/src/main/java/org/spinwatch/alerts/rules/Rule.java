package org.spinwatch.alerts.rules;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;

/**
 * Which events a subscription gets. An event must pass every filter that is set and that can apply to it, and passes a list by matching any of
 * its values. Lists may be given as null, which is empty.
 *
 * @param events the {@link EventType#text()}s; empty for the usual ones, see {@link #types()}
 * @param exceptStations such as those that hold a licence
 * @param tracks track ids
 * @param artists compared as {@link org.spinwatch.core.text.Names} are, like {@code owners} and {@code stationTags}
 * @param minSeconds the least length of a play; above 0, only ended plays pass
 * @param firstPlay whether only a track's first play on each station passes
 * @param daily counts the plays that pass, and sends an alert about the count
 * @param countries of the stations, as two letters
 * @param report e-mails a report of the plays that pass
 */
public record Rule(
        List<String> events,
        List<String> stations,
        List<String> exceptStations,
        List<String> tracks,
        List<String> artists,
        List<String> owners,
        double minSeconds,
        double minConfidence,
        boolean firstPlay,
        @Nullable Daily daily,
        List<String> stationTags,
        List<String> countries,
        @Nullable MailedReport report) {
    /** All the usual events, unfiltered. */
    public static final Rule ALL = new Rule(
            List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), 0, 0, false, null, List.of(), List.of(),
            null);

    private static final int MAX_VALUES = 1000;
    private static final int MAX_VALUE_CHARACTERS = 1000;
    private static final int MAX_CHARACTERS = 100_000;
    private static final int MAX_DAILY_LIMIT = 5000;
    private static final int MAX_DAILY_COUNTS = 10_000;

    /**
     * Limits on a track's plays in one day: on each of the rule's stations or, if it names none, on all together.
     *
     * @param zone the time zone of the days, such as Europe/London
     */
    public record Daily(
            @Nullable Integer fewerThan, @Nullable Integer moreThan, String zone) {}

    public Rule {
        events = tidy(events);
        stations = tidy(stations);
        exceptStations = tidy(exceptStations);
        tracks = tidy(tracks);
        artists = tidy(artists);
        owners = tidy(owners);
        stationTags = tidy(stationTags);
        countries = tidy(countries);
    }

    /**
     * The types of event to send. Unless it names some: none for a daily count or a report, else plays starting and ending and,
     * if nothing filters plays, stations going down or silent and coming back.
     */
    public List<EventType> types() {
        if (!events.isEmpty() || daily != null || report != null) {
            return events.stream().flatMap(text -> EventType.of(text).stream()).toList();
        }
        List<EventType> types = new ArrayList<>(List.of(EventType.PLAY_STARTED, EventType.PLAY_ENDED));
        if (!filtersPlays()) {
            types.addAll(
                    List.of(EventType.STATION_DOWN, EventType.STATION_UP, EventType.DEAD_AIR, EventType.AUDIO_BACK));
        }
        return types;
    }

    /** The rule in one line. */
    public String describe() {
        List<String> parts = new ArrayList<>();
        describe(parts, "", events);
        describe(parts, "on ", stations);
        describe(parts, "not on ", exceptStations);
        describe(parts, "on stations tagged ", stationTags);
        describe(parts, "in ", countries);
        describe(parts, "track ", tracks);
        describe(parts, "artist ", artists);
        describe(parts, "owner ", owners);
        if (minSeconds > 0) {
            parts.add("at least " + minSeconds + " s");
        }
        if (minConfidence > 0) {
            parts.add("confidence at least " + minConfidence);
        }
        if (firstPlay) {
            parts.add("first play");
        }
        if (daily != null && daily.fewerThan() != null) {
            parts.add("fewer than " + daily.fewerThan() + " a day (" + daily.zone() + ")");
        }
        if (daily != null && daily.moreThan() != null) {
            parts.add("more than " + daily.moreThan() + " a day (" + daily.zone() + ")");
        }
        if (report != null) {
            parts.add(report.describe());
        }
        return parts.isEmpty() ? "everything" : String.join("; ", parts);
    }

    /** Throws a {@link UserException} if the rule is malformed or could never send what it asks for. */
    public void check() {
        int characters = 0;
        for (List<String> values :
                List.of(events, stations, exceptStations, tracks, artists, owners, stationTags, countries)) {
            require(values.size() <= MAX_VALUES, "a filter takes at most " + MAX_VALUES + " values");
            for (String value : values) {
                require(
                        !value.isEmpty() && value.length() <= MAX_VALUE_CHARACTERS,
                        "a filter's value must have 1 to " + MAX_VALUE_CHARACTERS + " characters");
                characters += value.length();
            }
        }
        require(characters <= MAX_CHARACTERS, "the filters take at most " + MAX_CHARACTERS + " characters in all");
        for (String event : events) {
            require(
                    EventType.of(event).isPresent(),
                    "unknown event \"" + event + "\"; choose from "
                            + Arrays.stream(EventType.values())
                                    .map(EventType::text)
                                    .collect(joining(", ")));
        }
        require(minSeconds >= 0 && Double.isFinite(minSeconds), "the least duration must be 0 or more seconds");
        require(minConfidence >= 0 && minConfidence <= 1, "the least confidence must be from 0 to 1");
        require(
                minSeconds == 0 || !events.contains(EventType.PLAY_STARTED.text()),
                "a least duration cannot filter play.started: a play's length is known when it has ended");
        require(
                !filtersPlays()
                        || !(types().contains(EventType.PLAY_REJECTED) || types().contains(EventType.PLAY_RESTORED)),
                "play.rejected and play.restored can be filtered by station only");
        countries.forEach(Station::countryOf);
        if (daily != null) {
            check(daily);
        }
        if (report != null) {
            report.check(this);
        }
    }

    private void check(Daily limits) {
        Integer fewerThan = limits.fewerThan();
        Integer moreThan = limits.moreThan();
        require(fewerThan != null || moreThan != null, "a daily count needs a limit: fewer than, more than, or both");
        require(
                (fewerThan == null || (fewerThan >= 1 && fewerThan <= MAX_DAILY_LIMIT))
                        && (moreThan == null || (moreThan >= 0 && moreThan <= MAX_DAILY_LIMIT)),
                "a daily limit must be from 1 (more than: 0) to " + MAX_DAILY_LIMIT);
        require(fewerThan == null || !tracks.isEmpty(), "\"fewer than\" needs the tracks that should air");
        require(
                tracks.size() * stations.size() <= MAX_DAILY_COUNTS,
                "a daily count takes at most " + MAX_DAILY_COUNTS + " pairs of a track and a station");
        require(!firstPlay, "a daily count cannot be limited to first plays");
        checkZone(limits.zone());
    }

    static void checkZone(@Nullable String zone) {
        try {
            ZoneId unused = Period.zone(String.valueOf(zone));
        } catch (UserException e) {
            throw new UserException("unknown time zone \"" + zone + "\"; expected one such as Europe/London");
        }
    }

    boolean filtersPlays() {
        return !tracks.isEmpty()
                || !artists.isEmpty()
                || !owners.isEmpty()
                || minSeconds > 0
                || minConfidence > 0
                || firstPlay;
    }

    private static void describe(List<String> parts, String prefix, List<String> values) {
        if (!values.isEmpty()) {
            parts.add(prefix + String.join(", ", values));
        }
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new UserException(otherwise);
        }
    }

    private static List<String> tidy(@Nullable List<String> values) {
        return values == null
                ? List.of()
                : values.stream()
                        .map(value -> value == null ? "" : value.strip())
                        .distinct()
                        .toList();
    }
}
