package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.dashboard.Services;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.UserException;
import org.spinwatch.events.alerts.Delivery;
import org.spinwatch.events.alerts.Rule;
import org.spinwatch.events.alerts.Subscription;
import org.spinwatch.events.alerts.Subscriptions;
import org.spinwatch.events.alerts.Target;

/** Subscriptions and their failed deliveries. No answer holds a secret, except the one that creates it. */
final class AlertRoutes {
    record NewTarget(
            @Nullable String kind,
            @Nullable String url,
            @Nullable String secret,
            @Nullable String from,
            @Nullable List<String> to) {}

    record NewSubscription(
            @Nullable String id,
            @Nullable NewTarget target,
            @Nullable Rule rule) {}

    record Shown(
            String id,
            String kind,
            String target,
            Rule rule,
            String description,
            Instant created,
            @Nullable String disabled) {
        static Shown of(Subscription subscription) {
            Target target = subscription.target();
            return new Shown(
                    subscription.id(),
                    target.kind().name().toLowerCase(Locale.ROOT),
                    target.describe(),
                    subscription.rule(),
                    subscription.rule().describe(),
                    subscription.created(),
                    subscription.disabled());
        }
    }

    record Created(Shown subscription, @Nullable String secret) {}

    record Failure(
            String id,
            String subscription,
            String type,
            String summary,
            boolean givenUp,
            int attempts,
            Instant time,
            @Nullable String error) {
        static Failure of(Delivery delivery) {
            return new Failure(
                    delivery.id(),
                    delivery.subscription(),
                    delivery.type(),
                    delivery.summary(),
                    delivery.state() == Delivery.State.FAILED,
                    delivery.attempts(),
                    delivery.time(),
                    delivery.error());
        }

        /** Sorts as text in the order of time. */
        String cursor() {
            return String.format(Locale.ROOT, "%015d_%s", time.toEpochMilli(), id);
        }
    }

    record Failures(List<Failure> failures, @Nullable String next) {}

    record Replay(@Nullable String failure) {}

    private final Subscriptions subscriptions;
    private final Services services;

    AlertRoutes(Cluster cluster, Services services) {
        this.subscriptions = new Subscriptions(cluster);
        this.services = services;
    }

    void addTo(Routes routes) {
        routes.api(
                "GET",
                "/subscriptions",
                request -> request.json(Map.of(
                        "subscriptions",
                        subscriptions.list().stream().map(Shown::of).toList())));
        routes.api("POST", "/subscriptions", this::add);
        routes.api("GET", "/subscriptions/{id}", request -> request.json(Shown.of(find(request))));
        routes.api("DELETE", "/subscriptions/{id}", this::remove);
        routes.api("POST", "/subscriptions/{id}/test", new Slots(4, "tests of alerts").limit(this::test));
        routes.api("POST", "/subscriptions/{id}/replay", this::replay);
        routes.api("GET", "/failures", List.of("subscription", "cursor", "limit"), this::failures);
    }

    private Subscription find(Request request) {
        return subscriptions.find(request.id()).orElseThrow(() -> Problem.notFound("subscription", request.id()));
    }

    private void add(Request request) {
        NewSubscription wanted = request.body(NewSubscription.class);
        String id = required("id", wanted.id());
        Target target = target(required("target", wanted.target()));
        Subscription added;
        synchronized (this) {
            if (subscriptions.find(id).isPresent()) {
                throw new Problem(409, "there already is a subscription '" + id + "'");
            }
            added = subscriptions.add(id, target, requireNonNullElse(wanted.rule(), Rule.ALL));
        }
        request.json(201, new Created(Shown.of(added), target.secret()));
    }

    private static Target target(NewTarget wanted) {
        String url = required("target.url", wanted.url());
        String kind = required("target.kind", wanted.kind());
        if ((wanted.secret() != null && !kind.equals("webhook"))
                || ((wanted.from() != null || wanted.to() != null) && !kind.equals("email"))) {
            throw new Problem(400, "target: secret belongs to the kind webhook, and from and to to the kind email");
        }
        return switch (kind) {
            case "webhook" -> Target.webhook(url, wanted.secret());
            case "slack" -> Target.slack(url);
            case "email" ->
                Target.email(
                        url,
                        required("target.from", wanted.from()),
                        required("target.to", wanted.to()).stream()
                                .map(String::valueOf)
                                .toList());
            default -> throw new Problem(400, "target.kind: '" + kind + "' is not one of webhook, slack, email");
        };
    }

    private static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new Problem(400, field + ": it is missing");
        }
        return value;
    }

    private void remove(Request request) {
        if (!subscriptions.remove(request.id())) {
            throw Problem.notFound("subscription", request.id());
        }
        request.context().status(204);
    }

    private void test(Request request) {
        Subscription subscription = find(request);
        try {
            services.sendSample(subscription);
        } catch (UserException e) {
            throw new Problem(502, String.valueOf(e.getMessage()));
        }
        request.context().status(204);
    }

    private void replay(Request request) {
        String failure = request.body(Replay.class).failure();
        int replayed = subscriptions.replay(find(request).id(), failure);
        if (failure != null && replayed == 0) {
            throw Problem.notFound("failure", failure);
        }
        request.json(202, Map.of("replayed", replayed));
    }

    private void failures(Request request) {
        String subscription = request.text("subscription");
        String cursor = request.text("cursor");
        int limit = request.limit(100);
        if (cursor != null && !cursor.matches("[0-9]{15}_.+")) {
            throw new Problem(400, "cursor: '" + cursor + "' is not the next of an earlier page");
        }
        List<Failure> rest = subscriptions.failures().stream()
                .map(Failure::of)
                .filter(failure -> subscription == null || failure.subscription.equals(subscription))
                .filter(failure -> cursor == null || failure.cursor().compareTo(cursor) < 0)
                .sorted(Comparator.comparing(Failure::cursor).reversed())
                .toList();
        request.json(
                rest.size() > limit
                        ? new Failures(
                                rest.subList(0, limit), rest.get(limit - 1).cursor())
                        : new Failures(rest, null));
    }
}
