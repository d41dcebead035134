package org.spinwatch.alerts;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.MailedReport;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.RuleFilter;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;

/** Decides who is told what. Does no I/O and reads no clock. */
final class Rules {
    private record Entry(
            Subscription subscription,
            RuleFilter filter,
            @Nullable DailyCount daily,
            @Nullable ReportCalendar reports) {}

    private final RuleMemory memory;
    private final AsidePlays aside;
    private final Announcements announcements;
    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<String, Station> stations = new HashMap<>();

    Rules(RuleMemory memory) {
        this.memory = memory;
        aside = new AsidePlays(memory);
        announcements = new Announcements(memory);
    }

    /** Adds, changes or, given null, removes the subscription with this id. */
    void set(String id, @Nullable Subscription subscription) {
        if (subscription == null) {
            entries.remove(id);
            return;
        }
        RuleFilter filter = new RuleFilter(subscription.rule(), stations);
        Rule.Daily limits = subscription.rule().daily();
        DailyCount daily = limits == null ? null : new DailyCount(subscription, limits, filter, memory);
        MailedReport report = subscription.rule().report();
        entries.put(
                id,
                new Entry(
                        subscription, filter, daily, report == null ? null : new ReportCalendar(subscription, report)));
    }

    /** Notes a station's tags and country. A removed one keeps them, for its last events. */
    void set(Station station) {
        stations.put(station.id(), station);
    }

    /** Since when a subscription has had its rule. */
    static Instant since(Subscription subscription) {
        return requireNonNullElse(subscription.ruleChanged(), subscription.created());
    }

    /** The subscription that a delivery was made for, unless it has been removed since. */
    Optional<Subscription> subscriptionOf(Delivery delivery) {
        return Optional.ofNullable(entries.get(delivery.subscription()))
                .map(Entry::subscription)
                .filter(subscription -> subscription.serial().equals(delivery.serial()));
    }

    /** Each subscription's target, by its serial. */
    Map<String, Target> targets() {
        return entries.values().stream()
                .map(Entry::subscription)
                .collect(toMap(Subscription::serial, Subscription::target));
    }

    /** The deliveries that an event causes, given where and when it was written. All must pass here, in order. */
    List<Delivery> apply(Event event, byte[] encoded, long offset, Instant written, Instant now) {
        if (event instanceof Event.Missed && !memory.mark("missed/" + event.id())) {
            return List.of();
        }
        boolean firstPlay = remember(event);
        List<Delivery> deliveries = new ArrayList<>();
        List<Entry> told = new ArrayList<>();
        for (Entry entry : entries.values()) {
            Subscription subscription = entry.subscription();
            long from = switch (event.type().topic()) {
                case Topics.PLAYS -> subscription.playsFrom();
                case Topics.HEALTH -> subscription.healthFrom();
                default -> Long.MAX_VALUE;
            };
            // The time decides in other topics, and where a power cut left one shorter than the subscription found it.
            if (offset >= from || written.isAfter(subscription.created())) {
                told.add(entry);
            }
        }
        // A play that is set aside would pass for airplay with a subscriber that does not hear of its rejection.
        deliveries.addAll(
                tell(told, entry -> !isSetAside(event) || hearsOfRejections(entry), event, encoded, firstPlay, now));
        if (event instanceof Event.Played played) {
            PlayRecord play = played.play();
            if (play.end() == null) {
                announcements.keep(play.id(), deliveries);
            } else {
                deliveries.addAll(withdraw(play, announcements.take(play.id()), now));
            }
        }
        if (event instanceof Event.Review review && !review.rejected()) {
            Set<String> withdrawn = aside.takeWithdrawals(review.playId());
            deliveries.addAll(tellUnasked(review, withdrawn, now));
            aside.take(review.playId()).ifPresent(kept -> deliveries.addAll(tellLate(told, kept, now)));
        }
        return deliveries;
    }

    /** If a play ends set aside, sends its rejection to those who were told that it had started, whatever their rules. */
    private List<Delivery> withdraw(PlayRecord play, Set<String> announcedTo, Instant now) {
        List<Delivery> deliveries = play.rejection()
                .map(review -> tellUnasked(review, announcedTo, now))
                .orElse(List.of());
        aside.keepWithdrawals(play, deliveries.stream().map(Delivery::serial).toList());
        return deliveries;
    }

    /** Sends a review to the subscriptions with these serials, but for those whose rules let it through anyway. */
    private List<Delivery> tellUnasked(Event.Review review, Set<String> serials, Instant now) {
        Alert alert = Alert.of(review, review.encode());
        return entries.values().stream()
                .filter(entry -> serials.contains(entry.subscription().serial()))
                .filter(entry -> entry.subscription().disabled() == null
                        && !entry.filter().passes(review, false))
                .map(entry -> alert.to(entry.subscription(), now))
                .toList();
    }

    /** Sends a restored play to those from whom it was withheld. */
    private List<Delivery> tellLate(List<Entry> told, byte[] encoded, Instant now) {
        Event event = Event.decode(encoded);
        boolean firstPlay = event instanceof Event.Played played && memory.mark(firstKey(played.play()));
        return tell(told, entry -> !hearsOfRejections(entry), event, encoded, firstPlay, now);
    }

    /** Counts an event for all of these subscriptions, and sends it to those that {@code may} have it. */
    private static List<Delivery> tell(
            List<Entry> told, Predicate<Entry> may, Event event, byte[] encoded, boolean firstPlay, Instant now) {
        List<Delivery> deliveries = new ArrayList<>();
        Alert alert = null;
        for (Entry entry : told) {
            Subscription subscription = entry.subscription();
            boolean enabled = subscription.disabled() == null;
            if (enabled && may.test(entry) && entry.filter().passes(event, firstPlay)) {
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

    /** The deliveries about days, weeks and months that are over. Call it only when all events so far have been applied. */
    List<Delivery> judgeDays(Instant now) {
        aside.forgetOld(now);
        List<Delivery> deliveries = new ArrayList<>();
        for (Entry entry : entries.values()) {
            DailyCount daily = entry.daily();
            ReportCalendar reports = entry.reports();
            List<Alert> alerts = new ArrayList<>(daily == null ? List.of() : daily.judge(now));
            if (reports == null) {
                memory.remove(ReportCalendar.key(entry.subscription()));
            } else {
                alerts.addAll(reports.due(now, memory));
            }
            if (entry.subscription().disabled() == null) {
                alerts.forEach(alert -> deliveries.add(alert.to(entry.subscription(), now)));
            }
        }
        return deliveries;
    }

    /** Drops the counts of subscriptions that are gone. */
    void forgetRemoved() {
        Set<String> serials = targets().keySet();
        memory.keysUnder(DailyCount.PREFIX).stream()
                .filter(key -> !serials.contains(key.split("/", -1)[1]))
                .forEach(memory::remove);
    }

    private static boolean hearsOfRejections(Entry entry) {
        return entry.subscription().rule().types().contains(EventType.PLAY_REJECTED);
    }

    private static String firstKey(PlayRecord play) {
        return "first/" + play.station() + "/" + play.track().id();
    }

    private static boolean isSetAside(Event event) {
        return event instanceof Event.Played played && played.play().setAside() != null;
    }

    /** Says whether the event is of a track's first play on its station. Only an ended play names its track for sure. */
    private boolean remember(Event event) {
        if (event instanceof Event.Played played) {
            PlayRecord play = played.play();
            if (isSetAside(event)) {
                memory.mark(DailyCount.REJECTED + play.id());
                aside.keep(play);
                return false;
            }
            String key = firstKey(play);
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
