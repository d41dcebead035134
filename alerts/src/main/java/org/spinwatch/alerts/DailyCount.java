package org.spinwatch.alerts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.RuleFilter;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Period;

/** Counts one subscription's plays by day, track and station. A play belongs to the day on which it starts. */
final class DailyCount {
    static final String PREFIX = "daily/";
    static final String REJECTED = "rejected/";

    /** How long after midnight a day's last plays may still be reported. */
    static final Duration GRACE = Duration.ofMinutes(15);

    private static final int DAYS_KEPT = 7;
    private static final String ALL_STATIONS = "";

    private final Subscription subscription;
    private final Rule.Daily limits;
    private final RuleFilter filter;
    private final RuleMemory memory;
    private final ZoneId zone;
    private final String prefix;

    DailyCount(Subscription subscription, Rule.Daily limits, RuleFilter filter, RuleMemory memory) {
        this.subscription = subscription;
        this.limits = limits;
        this.filter = filter;
        this.memory = memory;
        zone = Period.zone(limits.zone());
        prefix = PREFIX + subscription.serial() + "/";
    }

    /** Counts an ended play. The alert comes with the first play too many, once a day. */
    Optional<Alert> count(PlayRecord play) {
        if (!filter.passes(play)) {
            return Optional.empty();
        }
        LocalDate day = LocalDate.ofInstant(play.start(), zone);
        String station = subscription.rule().stations().isEmpty() ? ALL_STATIONS : play.station();
        String group = group(day, play.track().id(), station);
        memory.mark(group + "/" + play.id());
        Integer most = limits.moreThan();
        return most != null && !memory.has(group) && plays(group) > most && memory.mark(group)
                ? Optional.of(alert("more", most, day, play.track().id(), station, play.start()))
                : Optional.empty();
    }

    /** Checks the days that are over for too few plays. The day on which the rule was set is not whole, and is left out. */
    List<Alert> judge(Instant now) {
        String stored = memory.get(prefix + "judged");
        LocalDate set = LocalDate.ofInstant(Rules.since(subscription), zone);
        LocalDate judged = stored == null || LocalDate.parse(stored).isBefore(set) ? set : LocalDate.parse(stored);
        LocalDate last = LocalDate.ofInstant(now.minus(GRACE), zone).minusDays(1);
        List<Alert> alerts = new ArrayList<>();
        if (last.isAfter(judged)) {
            LocalDate forgotten = last.minusDays(DAYS_KEPT);
            LocalDate first = (judged.isAfter(forgotten) ? judged : forgotten).plusDays(1);
            first.datesUntil(last.plusDays(1)).forEach(day -> judge(day, alerts));
            memory.keysBetween(prefix, prefix + forgotten.plusDays(1)).forEach(memory::remove);
            memory.put(prefix + "judged", last.toString());
        }
        return alerts;
    }

    private void judge(LocalDate day, List<Alert> alerts) {
        Integer least = limits.fewerThan();
        if (least == null) {
            return;
        }
        List<String> stations = subscription.rule().stations().isEmpty()
                ? List.of(ALL_STATIONS)
                : subscription.rule().stations().stream().filter(filter::passes).toList();
        Instant midnight = day.plusDays(1).atStartOfDay(zone).toInstant();
        for (String track : subscription.rule().tracks()) {
            for (String station : stations) {
                if (plays(group(day, track, station)) < least) {
                    alerts.add(alert("fewer", least, day, track, station, midnight));
                }
            }
        }
    }

    private String group(LocalDate day, String track, String station) {
        return prefix + day + "/" + Ids.of(track, station);
    }

    private long plays(String group) {
        return memory.keysUnder(group + "/").stream()
                .filter(key -> !memory.has(REJECTED + key.substring(group.length() + 1)))
                .count();
    }

    private Alert alert(String side, int limit, LocalDate day, String track, String station, Instant time) {
        String group = group(day, track, station);
        long plays = plays(group);
        boolean everywhere = station.equals(ALL_STATIONS);
        ObjectNode data = Json.MAPPER
                .createObjectNode()
                .put("trackId", track)
                .put("station", everywhere ? null : station)
                .put("day", day.toString())
                .put("zone", limits.zone())
                .put("plays", plays)
                .put("limit", limit);
        String summary = track + " aired " + plays + (plays == 1 ? " time" : " times")
                + (everywhere ? "" : " on " + station) + " on " + day + " (" + limits.zone() + "), " + side + " than "
                + limit;
        return Alert.of(Ids.of(group, side), "daily." + side, track, time, summary, data);
    }
}
