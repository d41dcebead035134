package org.spinwatch.alerts;

import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Event;
import org.spinwatch.events.Play;
import org.spinwatch.events.Topics;
import org.spinwatch.events.alerts.Delivery;
import org.spinwatch.events.alerts.Rule;
import org.spinwatch.events.alerts.Subscription;

/** Decides who is told what. Does no I/O and reads no clock. */
final class Rules {
    private record Entry(
            Subscription subscription,
            Filter filter,
            @Nullable DailyCount daily) {}

    private final Memory memory;
    private final Map<String, Entry> entries = new HashMap<>();

    Rules(Memory memory) {
        this.memory = memory;
    }

    /** Adds, changes or, given null, removes the subscription with this id. */
    void set(String id, @Nullable Subscription subscription) {
        if (subscription == null) {
            entries.remove(id);
            return;
        }
        Filter filter = new Filter(subscription.rule());
        Rule.Daily limits = subscription.rule().daily();
        DailyCount daily = limits == null ? null : new DailyCount(subscription, limits, filter, memory);
        entries.put(id, new Entry(subscription, filter, daily));
    }

    /** The subscription that a delivery was made for, unless it has been removed since. */
    Optional<Subscription> subscriptionOf(Delivery delivery) {
        return Optional.ofNullable(entries.get(delivery.subscription()))
                .map(Entry::subscription)
                .filter(subscription -> subscription.serial().equals(delivery.serial()));
    }

    Set<String> serials() {
        return entries.values().stream()
                .map(entry -> entry.subscription().serial())
                .collect(toSet());
    }

    /** The deliveries that an event at this offset of its topic causes. Every event must pass here, in order. */
    List<Delivery> apply(Event event, byte[] encoded, long offset, Instant now) {
        boolean firstPlay = remember(event);
        List<Delivery> deliveries = new ArrayList<>();
        Alert alert = null;
        for (Entry entry : entries.values()) {
            Subscription subscription = entry.subscription();
            long from =
                    event.type().topic().equals(Topics.PLAYS) ? subscription.playsFrom() : subscription.healthFrom();
            if (offset < from) {
                continue;
            }
            boolean enabled = subscription.disabled() == null;
            if (enabled && entry.filter().passes(event, firstPlay)) {
                alert = alert == null ? Alert.of(event, encoded) : alert;
                deliveries.add(alert.to(subscription, now));
            }
            DailyCount daily = entry.daily();
            if (daily != null
                    && event instanceof Event.Played played
                    && played.play().end() != null) {
                daily.count(played.play())
                        .filter(excess -> enabled)
                        .ifPresent(excess -> deliveries.add(excess.to(subscription, now)));
            }
        }
        return deliveries;
    }

    /** The deliveries about days that are over. Call it only when all events so far have been applied. */
    List<Delivery> judgeDays(Instant now) {
        List<Delivery> deliveries = new ArrayList<>();
        for (Entry entry : entries.values()) {
            DailyCount daily = entry.daily();
            List<Alert> alerts = daily == null ? List.of() : daily.judge(now);
            if (entry.subscription().disabled() == null) {
                alerts.forEach(alert -> deliveries.add(alert.to(entry.subscription(), now)));
            }
        }
        return deliveries;
    }

    /** Drops the counts of subscriptions that are gone. */
    void forgetRemoved() {
        Set<String> serials = serials();
        memory.keysUnder(DailyCount.PREFIX).stream()
                .filter(key -> !serials.contains(key.split("/", -1)[1]))
                .forEach(memory::remove);
    }

    /** Says whether the event is of a track's first play on its station. Only an ended play names its track for sure. */
    private boolean remember(Event event) {
        if (event instanceof Event.Played played) {
            Play play = played.play();
            String key = "first/" + play.station() + "/" + play.track().id();
            return play.end() == null ? !memory.has(key) : memory.mark(key);
        }
        if (event instanceof Event.Review review) {
            if (review.rejected()) {
                memory.mark(DailyCount.REJECTED + review.playId());
            } else {
                memory.remove(DailyCount.REJECTED + review.playId());
            }
        }
        return false;
    }
}
