package org.spinwatch.cli.alert;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.SampleAlert;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Advice;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code spinwatch alert}. */
@Command(
        name = "alert",
        description = "Send events to webhooks, Slack and e-mail.",
        subcommands = {
            SubscribeCommand.Add.class,
            SubscribeCommand.Edit.class,
            AlertCommand.ListAll.class,
            AlertCommand.Remove.class,
            AlertCommand.Test.class,
            AlertCommand.Failures.class,
            AlertCommand.Replay.class
        })
public final class AlertCommand {
    @Command(name = "list", description = "List the subscriptions, without their secrets.")
    static final class ListAll implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Override
        public void run() {
            List<Subscription> all;
            try (Connection connection = common.connect()) {
                all = new Subscriptions(connection.cluster()).list();
                Advice advice = new Advice(connection.cluster());
                all.forEach(subscription -> advice.warnings(subscription)
                        .forEach(warning -> System.err.println(
                                TextTable.printable("warning: " + subscription.id() + ": " + warning))));
            }
            if (all.isEmpty()) {
                System.err.println("There are no subscriptions. Add one with 'spinwatch alert add'.");
                return;
            }
            TextTable table = new TextTable("ID", "KIND", "TARGET", "STATE", "RULE");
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
                SampleAlert.send(
                        subscription,
                        new ReportAttachments(
                                connection.cluster(), common.settings().createData()));
            }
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
            TextTable table = new TextTable("SUBSCRIPTION", "DELIVERY", "ATTEMPTS", "STATE", "ERROR", "ALERT");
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
