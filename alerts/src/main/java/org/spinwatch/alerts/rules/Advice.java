package org.spinwatch.alerts.rules;

import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;

/** Tells whether a subscription will do what was meant. Reads the stations and the catalogue at most once. */
public final class Advice {
    /** Dots only between other characters, and hyphens only within the labels of a domain. */
    private static final Pattern DELIVERABLE =
            Pattern.compile("[^.@]+(\\.[^.@]+)*@[^.-]([^.]*[^.-])?(\\.[^.-]([^.]*[^.-])?)*");

    /**
     * How a rule would have fared.
     *
     * @param since a week ago, or later if the week had too many events to read
     * @param events plays starting and ending, and all other events
     * @param passed those that it would have sent, counted or put in a report
     */
    public record LastWeek(Instant since, long events, long passed) {}

    private final Cluster cluster;
    private final Map<String, Station> stations;
    private @Nullable List<Track> tracks;

    public Advice(Cluster cluster) {
        this.cluster = cluster;
        stations = new Stations(cluster).list().stream().collect(toMap(Station::id, station -> station));
    }

    /** A sentence for each address that no mail can reach. */
    public static List<String> warnings(Target target) {
        return Stream.concat(Stream.ofNullable(target.from()), target.to().stream())
                .filter(address -> !DELIVERABLE.matcher(address).matches())
                .map(address -> "\"" + address + "\" is not a valid e-mail address: a dot or a hyphen is out of place")
                .toList();
    }

    /** A sentence for each value that matches nothing, and for filters that contradict each other. */
    public List<String> warnings(Rule rule) {
        if (tracks == null && rule.filtersPlays()) {
            tracks = new Catalog(cluster)
                    .list().stream().map(CatalogEntry::track).toList();
        }
        return RuleDoubts.of(rule, stations, tracks == null ? List.of() : tracks);
    }

    /** The warnings about both its target and its rule. */
    public List<String> warnings(Subscription subscription) {
        List<String> all = new ArrayList<>(warnings(subscription.target()));
        all.addAll(warnings(subscription.rule()));
        return all;
    }

    public LastWeek lastWeek(Rule rule, Instant now) {
        return new RuleTrial(rule, stations, now).run(cluster);
    }
}
