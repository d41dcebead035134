package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.SampleAlert;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.report.Subscribed;
import org.spinwatch.alerts.rules.Advice;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.LogKeeper;

/** Subscriptions. No answer holds a secret, except the one that creates it. */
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
            @Nullable String disabled,
            @Nullable String from,
            List<String> to) {
        static Shown of(Subscription subscription) {
            Target target = subscription.target();
            return new Shown(
                    subscription.id(),
                    target.kind().name().toLowerCase(Locale.ROOT),
                    target.describe(),
                    subscription.rule(),
                    subscription.rule().describe(),
                    subscription.created(),
                    subscription.disabled(),
                    target.from(),
                    target.to());
        }
    }

    record Change(@Nullable NewTarget target, @Nullable Rule rule) {}

    record Saved(Shown subscription, @Nullable String secret, List<String> warnings, Advice.LastWeek lastWeek) {}

    record Preview(List<String> warnings, Advice.LastWeek lastWeek) {}

    record Warned(String subscription, List<String> warnings) {}

    private final Cluster cluster;
    private final LogKeeper keeper;
    private final Subscriptions subscriptions;
    private final Path data;

    AlertRoutes(Cluster cluster, LogKeeper keeper, Path data) {
        this.cluster = cluster;
        this.keeper = keeper;
        this.subscriptions = new Subscriptions(cluster);
        this.data = data;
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
        routes.api("PATCH", "/subscriptions/{id}", this::edit);
        routes.api("POST", "/subscription-preview", new Slots(4, "previews of alerts").limit(this::preview));
        routes.api("GET", "/subscription-warnings", this::warnings);
        new FailureRoutes(subscriptions).addTo(routes);
    }

    private Subscription find(Request request) {
        return subscriptions.find(request.id()).orElseThrow(() -> Problem.notFound("subscription", request.id()));
    }

    private void add(Request request) {
        NewSubscription wanted = request.body(NewSubscription.class);
        String id = required("id", wanted.id());
        Target target = target(required("target", wanted.target()));
        Rule rule = checked(requireNonNullElse(wanted.rule(), Rule.ALL));
        Subscription added;
        synchronized (this) {
            if (subscriptions.find(id).isPresent()) {
                throw new Problem(409, "there already is a subscription '" + id + "'");
            }
            added = subscriptions.add(id, target, rule);
        }
        request.json(201, saved(added, target.secret()));
    }

    private void edit(Request request) {
        Change change = request.body(Change.class);
        Subscription old;
        Subscription edited;
        synchronized (this) {
            old = find(request);
            NewTarget wanted = change.target();
            Target target = wanted == null
                    ? old.target()
                    : old.target()
                            .with(
                                    wanted.kind() == null ? null : kind(wanted.kind()),
                                    wanted.url(),
                                    wanted.secret(),
                                    wanted.from(),
                                    wanted.to() == null
                                            ? null
                                            : wanted.to().stream()
                                                    .map(String::valueOf)
                                                    .toList());
            edited = subscriptions.edit(old.id(), target, change.rule() == null ? old.rule() : checked(change.rule()));
        }
        request.json(
                saved(edited, old.target().secret() == null ? edited.target().secret() : null));
    }

    private Rule checked(Rule rule) {
        rule.check();
        if (rule.report() != null) {
            Subscribed.check(cluster, keeper.log(), rule);
        }
        return rule;
    }

    private Saved saved(Subscription subscription, @Nullable String secret) {
        Advice advice = new Advice(cluster);
        return new Saved(
                Shown.of(subscription),
                secret,
                advice.warnings(subscription),
                advice.lastWeek(subscription.rule(), Instant.now()));
    }

    private void preview(Request request) {
        Rule rule = checked(request.body(Rule.class));
        Advice advice = new Advice(cluster);
        request.json(new Preview(advice.warnings(rule), advice.lastWeek(rule, Instant.now())));
    }

    private void warnings(Request request) {
        Advice advice = new Advice(cluster);
        request.json(Map.of(
                "subscriptions",
                subscriptions.list().stream()
                        .map(subscription -> new Warned(subscription.id(), advice.warnings(subscription)))
                        .filter(warned -> !warned.warnings().isEmpty())
                        .toList()));
    }

    private static Target.Kind kind(String name) {
        return Arrays.stream(Target.Kind.values())
                .filter(kind -> kind.name().toLowerCase(Locale.ROOT).equals(name))
                .findAny()
                .orElseThrow(() -> new Problem(400, "target.kind: '" + name + "' is not one of webhook, slack, email"));
    }

    private static Target target(NewTarget wanted) {
        String url = required("target.url", wanted.url());
        String kind = required("target.kind", wanted.kind());
        if ((wanted.secret() != null && !kind.equals("webhook"))
                || ((wanted.from() != null || wanted.to() != null) && !kind.equals("email"))) {
            throw new Problem(400, "target: secret belongs to the kind webhook, and from and to to the kind email");
        }
        return switch (kind(kind)) {
            case WEBHOOK -> Target.webhook(url, wanted.secret());
            case SLACK -> Target.slack(url);
            case EMAIL ->
                Target.email(
                        url,
                        required("target.from", wanted.from()),
                        required("target.to", wanted.to()).stream()
                                .map(String::valueOf)
                                .toList());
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
            SampleAlert.send(subscription, new ReportAttachments(cluster, data));
        } catch (UserException e) {
            throw new Problem(502, String.valueOf(e.getMessage()));
        }
        request.context().status(204);
    }
}
