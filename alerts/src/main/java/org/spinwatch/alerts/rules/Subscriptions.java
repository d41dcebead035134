package org.spinwatch.alerts.rules;

import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.TopicTable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;

/** The subscriptions in a cluster, and their failed deliveries. Holds no connection. */
public final class Subscriptions {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final int MAX_SUBSCRIPTIONS = 1000;

    private final Cluster cluster;
    private final TopicTable<Subscription> table;

    public Subscriptions(Cluster cluster) {
        this.cluster = cluster;
        table = new TopicTable<>(cluster, Topics.SUBSCRIPTIONS, Subscription::decode);
    }

    /** Throws a {@link UserException} if a subscription cannot have this id. */
    public static void checkId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new UserException("a subscription's id must be 1 to 64 letters, digits, dots, hyphens or underscores,"
                    + " starting with a letter or digit");
        }
    }

    /** Every readable subscription, by id. */
    public List<Subscription> list() {
        return table.values().toList();
    }

    public Optional<Subscription> find(String id) {
        return list().stream().filter(other -> other.id().equals(id)).findFirst();
    }

    /**
     * Subscribes to the events from now on.
     *
     * @throws UserException if the id is taken, or it or the rule is not valid
     */
    public Subscription add(String id, Target target, Rule rule) {
        checkId(id);
        check(target, rule);
        List<Subscription> existing = list();
        if (existing.stream().anyMatch(other -> other.id().equals(id))) {
            throw new UserException("there already is a subscription " + id + "; edit it, or remove it first");
        }
        if (existing.size() >= MAX_SUBSCRIPTIONS) {
            throw new UserException("the limit is " + MAX_SUBSCRIPTIONS + " subscriptions");
        }
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Subscription subscription;
        try (Offsets offsets = new Offsets(cluster)) {
            long plays = offsets.end(new TopicPartition(Topics.PLAYS, 0));
            long health = offsets.end(new TopicPartition(Topics.HEALTH, 0));
            subscription = new Subscription(id, target, rule, now, plays, health, null, null);
        }
        cluster.send(List.of(toRecord(subscription)));
        return subscription;
    }

    /**
     * Changes where a subscription's alerts go, and which. Those that are waiting stay, and go to the new target.
     *
     * @throws UserException if there is no such subscription, or the rule or a new address is not valid
     */
    public Subscription edit(String id, Target target, Rule rule) {
        check(target, rule);
        Subscription old = find(id).orElseThrow(() -> new UserException("there is no subscription " + id));
        for (String warning : Advice.warnings(target)) {
            Rule.require(Advice.warnings(old.target()).contains(warning), warning);
        }
        Subscription edited = old.edited(target, rule, Instant.now().truncatedTo(ChronoUnit.MILLIS));
        cluster.send(List.of(toRecord(edited)));
        return edited;
    }

    private static void check(Target target, Rule rule) {
        rule.check();
        Rule.require(
                rule.report() == null || target.kind() == Target.Kind.EMAIL, "a report can only be sent by e-mail");
    }

    /** Ends a subscription and its deliveries, and says whether there was one. */
    public boolean remove(String id) {
        return table.remove(id);
    }

    /** The deliveries that have been given up or are waiting to be tried again, newest first. */
    public List<Delivery> failures() {
        Set<String> serials = list().stream().map(Subscription::serial).collect(toSet());
        return new TopicTable<>(cluster, Topics.DELIVERIES, Delivery::decode)
                .values()
                .filter(delivery -> delivery.error() != null && serials.contains(delivery.serial()))
                .sorted(Comparator.comparing(Delivery::time).reversed())
                .toList();
    }

    /**
     * Has a subscription's {@link #failures()} sent again now, and enables it if it was disabled.
     *
     * @param deliveryId the one to send, or null for all
     * @return how many will be sent
     * @throws UserException if there is no such subscription
     */
    public int replay(String id, @Nullable String deliveryId) {
        Subscription subscription = find(id).orElseThrow(() -> new UserException("there is no subscription " + id));
        Instant now = Instant.now();
        List<ProducerRecord<String, byte[]>> records = failures().stream()
                .filter(delivery -> delivery.subscription().equals(id))
                .filter(delivery -> deliveryId == null || delivery.id().equals(deliveryId))
                .sorted(Comparator.comparing(Delivery::time))
                .map(delivery ->
                        delivery.with(Delivery.State.REPLAYED, 0, now, null).toRecord())
                .toList();
        if (subscription.disabled() != null && (deliveryId == null || !records.isEmpty())) {
            cluster.send(List.of(toRecord(subscription.withDisabled(null))));
        }
        cluster.send(records);
        return records.size();
    }

    /** The subscription as a record of its topic. */
    public static ProducerRecord<String, byte[]> toRecord(Subscription subscription) {
        return new ProducerRecord<>(Topics.SUBSCRIPTIONS, subscription.id(), subscription.encode());
    }
}
