package org.spinwatch.alerts;

import static java.util.stream.Collectors.toSet;

import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Event;
import org.spinwatch.events.EventType;
import org.spinwatch.events.Play;
import org.spinwatch.events.alerts.Rule;

/** Tests events against one rule. */
final class Filter {
    private final Rule rule;
    private final Set<EventType> types;
    private final Set<String> tracks;
    private final Set<String> artists;
    private final Set<String> owners;

    Filter(Rule rule) {
        this.rule = rule;
        types = Set.copyOf(rule.types());
        tracks = Set.copyOf(rule.tracks());
        artists = rule.artists().stream().map(Filter::fold).collect(toSet());
        owners = rule.owners().stream().map(Filter::fold).collect(toSet());
    }

    /** Whether to send the event; {@code firstPlay} says that its track had not aired on its station before. */
    boolean passes(Event event, boolean firstPlay) {
        return types.contains(event.type())
                && (event instanceof Event.Played played
                        ? passes(played.play()) && (firstPlay || !rule.firstPlay())
                        : passes(event.station()));
    }

    boolean passes(Play play) {
        Instant end = play.end();
        double seconds = end == null ? 0 : Duration.between(play.start(), end).toMillis() / 1000.0;
        return passes(play.station())
                && (tracks.isEmpty() || tracks.contains(play.track().id()))
                && isAmong(artists, play.track().artist())
                && isAmong(owners, play.track().owner())
                && seconds >= rule.minSeconds()
                && play.confidence() >= rule.minConfidence();
    }

    boolean passes(String station) {
        return (rule.stations().isEmpty() || rule.stations().contains(station))
                && !rule.exceptStations().contains(station);
    }

    private static boolean isAmong(Set<String> wanted, @Nullable String name) {
        return wanted.isEmpty() || (name != null && wanted.contains(fold(name)));
    }

    private static String fold(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    }
}
