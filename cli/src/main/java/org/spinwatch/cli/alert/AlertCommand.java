package org.spinwatch.cli.alert;

import static java.util.stream.Collectors.toSet;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.SampleAlert;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.Table;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Station;
import org.spinwatch.events.Stations;
import org.spinwatch.events.UserException;
import org.spinwatch.events.alerts.Delivery;
import org.spinwatch.events.alerts.Rule;
import org.spinwatch.events.alerts.Subscription;
import org.spinwatch.events.alerts.Subscriptions;
import org.spinwatch.events.alerts.Target;
import org.spinwatch.events.catalog.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spinwatch alert}. */
@Command(
        name = "alert",
        description = "Send events to webhooks, Slack and e-mail.",
        subcommands = {
            AlertCommand.Add.class,
            AlertCommand.ListAll.class,
            AlertCommand.Remove.class,
            AlertCommand.Test.class,
            AlertCommand.Failures.class,
            AlertCommand.Replay.class
        })
public final class AlertCommand {
    @Command(
            name = "add",
            sortOptions = false,
            abbreviateSynopsis = true,
            description = "Subscribe to the events from now on. A URL or secret given as - is read from stdin.")
    static final class Add implements Runnable {
        @Spec
        @SuppressWarnings("NullAway.Init") // Set by picocli.
        CommandSpec spec;

        @Parameters(paramLabel = "ID", description = "A name for the subscription.")
        String id = "";

        @Mixin
        private final TargetOptions where = new TargetOptions();

        @Mixin
        private final RuleOptions what = new RuleOptions();

        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Override
        public void run() {
            Target target;
            Rule rule;
            try {
                Subscriptions.checkId(id);
                target = where.target();
                rule = what.rule();
            } catch (UserException e) {
                throw new ParameterException(spec.commandLine(), e.getMessage());
            }
            try (Connection connection = common.connect()) {
                new Subscriptions(connection.cluster()).add(id, target, rule);
                System.out.println(
                        Table.printable("Added " + id + ": " + rule.describe() + " -> " + target.describe()));
                if (target.secret() != null && where.secret == null) {
                    System.out.println("Signing secret, shown only now: " + target.secret());
                }
                warnOfUnknownIds(connection.cluster(), rule);
            }
        }

        /** They may be added later, but a mistyped one would silently match nothing. */
        private static void warnOfUnknownIds(Cluster cluster, Rule rule) {
            if (!rule.stations().isEmpty() || !rule.exceptStations().isEmpty()) {
                Set<String> stations =
                        new Stations(cluster).list().stream().map(Station::id).collect(toSet());
                warnOfUnknown("station", rule.stations(), stations);
                warnOfUnknown("station", rule.exceptStations(), stations);
            }
            if (!rule.tracks().isEmpty()) {
                warnOfUnknown(
                        "track",
                        rule.tracks(),
                        new Catalog(cluster)
                                .list().stream()
                                        .map(entry -> entry.track().id())
                                        .collect(toSet()));
            }
        }

        private static void warnOfUnknown(String kind, List<String> ids, Set<String> known) {
            ids.stream()
                    .filter(id -> !known.contains(id))
                    .forEach(id -> System.err.println("warning: there is no " + kind + " " + id + " yet"));
        }
    }

    @Command(name = "list", description = "List the subscriptions, without their secrets.")
    static final class ListAll implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Override
        public void run() {
            List<Subscription> all;
            try (Connection connection = common.connect()) {
                all = new Subscriptions(connection.cluster()).list();
            }
            if (all.isEmpty()) {
                System.err.println("There are no subscriptions. Add one with 'spinwatch alert add'.");
                return;
            }
            Table table = new Table("ID", "KIND", "TARGET", "STATE", "RULE");
            for (Subscription subscription : all) {
                table.add(
                        subscription.id(),
                        subscription.target().kind().name().toLowerCase(Locale.ROOT),
                        subscription.target().describe(),
                        subscription.disabled() == null ? "active" : "disabled: " + subscription.disabled(),
                        subscription.rule().describe());
            }
            table.print(System.out);
        }
    }

    @Command(name = "remove", description = "End a subscription, and drop the alerts that are waiting for it.")
    static final class Remove implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(paramLabel = "ID", description = "The subscription.")
        String id = "";

        @Override
        public void run() {
            try (Connection connection = common.connect()) {
                if (!new Subscriptions(connection.cluster()).remove(id)) {
                    throw unknown(id);
                }
            }
            System.out.println("Removed " + id);
        }
    }

    @Command(name = "test", description = "Send a subscription a sample now, and say whether it arrived.")
    static final class Test implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(paramLabel = "ID", description = "The subscription.")
        String id = "";

        @Override
        public void run() {
            Subscription subscription;
            try (Connection connection = common.connect()) {
                subscription = new Subscriptions(connection.cluster()).find(id).orElseThrow(() -> unknown(id));
            }
            SampleAlert.send(subscription);
            System.out.println("The sample reached " + subscription.target().describe());
        }
    }

    @Command(name = "failures", description = "List the alerts that have not arrived, and why.")
    static final class Failures implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(paramLabel = "ID", arity = "0..1", description = "Only this subscription's.")
        @Nullable
        String id;

        @Override
        public void run() {
            List<Delivery> failures;
            try (Connection connection = common.connect()) {
                Subscriptions subscriptions = new Subscriptions(connection.cluster());
                if (id != null && subscriptions.find(id).isEmpty()) {
                    throw unknown(id);
                }
                failures = subscriptions.failures().stream()
                        .filter(delivery ->
                                id == null || delivery.subscription().equals(id))
                        .toList();
            }
            if (failures.isEmpty()) {
                System.err.println("No alerts have failed.");
                return;
            }
            Table table = new Table("SUBSCRIPTION", "DELIVERY", "ATTEMPTS", "STATE", "ERROR", "ALERT");
            for (Delivery delivery : failures) {
                table.add(
                        delivery.subscription(),
                        delivery.id(),
                        Integer.toString(delivery.attempts()),
                        (delivery.state() == Delivery.State.FAILED ? "given up " : "retry at ")
                                + delivery.time().truncatedTo(ChronoUnit.SECONDS),
                        String.valueOf(delivery.error()),
                        delivery.summary());
            }
            table.print(System.out);
        }
    }

    @Command(
            name = "replay",
            description = "Send a subscription's failed alerts again, and enable it if it is disabled.")
    static final class Replay implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(index = "0", paramLabel = "ID", description = "The subscription.")
        String id = "";

        @Parameters(index = "1", paramLabel = "DELIVERY", arity = "0..1", description = "Only this one.")
        @Nullable
        String delivery;

        @Override
        public void run() {
            int count;
            try (Connection connection = common.connect()) {
                count = new Subscriptions(connection.cluster()).replay(id, delivery);
            }
            if (count == 0 && delivery != null) {
                throw new UserException(id + " has no failed delivery " + delivery);
            }
            System.out.println(count + (count == 1 ? " alert" : " alerts") + " queued for 'spinwatch run' to send");
        }
    }

    private static UserException unknown(String id) {
        return new UserException("there is no subscription " + id);
    }
}
