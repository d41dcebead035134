package org.spinwatch.alerts.rules;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;

/**
 * Which events go where. A record of the subscriptions topic, keyed by its id. The target holds secrets: show only
 * {@link Target#describe()}.
 *
 * @param playsFrom the end of the plays topic when it was made: earlier events are not sent
 * @param healthFrom the same for the health topic
 * @param disabled why nothing is sent to it any more, or null
 * @param ruleChanged when its rule was last edited, or null
 */
public record Subscription(
        String id,
        Target target,
        Rule rule,
        Instant created,
        long playsFrom,
        long healthFrom,
        @Nullable String disabled,
        @Nullable Instant ruleChanged) {
    /** Version 1 had no rules with groups of stations or a report. */
    private static final int VERSION = 2;

    public Subscription {
        requireNonNull(id, "id");
        requireNonNull(target, "target");
        requireNonNull(rule, "rule");
        requireNonNull(created, "created");
    }

    /** Tells it from an earlier subscription that had the same id. */
    public String serial() {
        return Ids.of(id, created);
    }

    public Subscription withDisabled(@Nullable String reason) {
        return new Subscription(id, target, rule, created, playsFrom, healthFrom, reason, ruleChanged);
    }

    /** A new target has refused nothing yet, so it is enabled. */
    Subscription edited(Target newTarget, Rule newRule, Instant now) {
        return new Subscription(
                id,
                newTarget,
                newRule,
                created,
                playsFrom,
                healthFrom,
                newTarget.equals(target) ? disabled : null,
                newRule.equals(rule) ? ruleChanged : now);
    }

    public byte[] encode() {
        return Json.encode(VERSION, this);
    }

    /** Reads a subscription, or throws {@link FormatException}. */
    public static Subscription decode(byte[] bytes) {
        return Json.decode("a subscription", bytes, VERSION, Subscription.class);
    }
}
