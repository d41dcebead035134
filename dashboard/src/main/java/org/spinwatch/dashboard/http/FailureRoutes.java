package org.spinwatch.dashboard.http;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Subscriptions;

/** The deliveries that have not arrived. */
final class FailureRoutes {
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

    FailureRoutes(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    void addTo(Routes routes) {
        routes.api("POST", "/subscriptions/{id}/replay", this::replay);
        routes.api("GET", "/failures", List.of("subscription", "cursor", "limit"), this::failures);
    }

    private void replay(Request request) {
        String failure = request.body(Replay.class).failure();
        int replayed = subscriptions.replay(
                subscriptions
                        .find(request.id())
                        .orElseThrow(() -> Problem.notFound("subscription", request.id()))
                        .id(),
                failure);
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
