package org.spinwatch.cli.alert;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.report.Subscribed;
import org.spinwatch.alerts.rules.Advice;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.LogKeeper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spinwatch alert add} and {@code edit}, which take the same flags and give the same advice. */
abstract class SubscribeCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Parameters(paramLabel = "ID", description = "The subscription's name.")
    String id = "";

    @Mixin
    final TargetOptions where = new TargetOptions();

    @Mixin
    final RuleOptions what = new RuleOptions();

    @Mixin
    final CommonOptions common = new CommonOptions();

    @Command(
            name = "add",
            sortOptions = false,
            abbreviateSynopsis = true,
            description = "Subscribe to the events from now on. A URL or secret given as - is read from stdin.")
    static final class Add extends SubscribeCommand {
        @Override
        public void run() {
            Target target = usage(() -> {
                Subscriptions.checkId(id);
                return where.target();
            });
            Rule rule = usage(what::rule);
            try (Connection connection = common.connect()) {
                Cluster cluster = connection.cluster();
                checkReport(cluster, rule);
                tell(cluster, "Added", new Subscriptions(cluster).add(id, target, rule), null);
            }
        }
    }

    @Command(
            name = "edit",
            sortOptions = false,
            abbreviateSynopsis = true,
            description =
                    "Change a subscription. It keeps what is not given, its secret, and the alerts that are waiting.")
    static final class Edit extends SubscribeCommand {
        @Option(
                names = "--clear",
                paramLabel = "FLAG",
                split = ",",
                description = "Drop these filters, as in --clear track,report.")
        List<String> cleared = new ArrayList<>();

        @Override
        public void run() {
            try (Connection connection = common.connect()) {
                Cluster cluster = connection.cluster();
                Subscriptions subscriptions = new Subscriptions(cluster);
                Subscription old =
                        subscriptions.find(id).orElseThrow(() -> new UserException("there is no subscription " + id));
                Target target = usage(() -> where.over(old.target()));
                Rule rule = usage(() -> what.over(old.rule(), cleared));
                checkReport(cluster, rule);
                tell(
                        cluster,
                        "Changed",
                        subscriptions.edit(id, target, rule),
                        old.target().secret());
            }
        }
    }

    <T> T usage(Supplier<T> flags) {
        try {
            return flags.get();
        } catch (UserException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage());
        }
    }

    void checkReport(Cluster cluster, Rule rule) {
        if (rule.report() != null) {
            try (LogKeeper keeper =
                    LogKeeper.caughtUp(cluster, common.settings().createData())) {
                Subscribed.check(cluster, keeper.log(), rule);
            }
        }
    }

    void tell(Cluster cluster, String done, Subscription subscription, @Nullable String oldSecret) {
        Target target = subscription.target();
        System.out.println(TextTable.printable(
                done + " " + id + ": " + subscription.rule().describe() + " -> " + target.describe()));
        if (target.secret() != null && where.secret == null && oldSecret == null) {
            System.out.println("Signing secret, shown only now: " + target.secret());
        }
        Advice advice = new Advice(cluster);
        advice.warnings(subscription)
                .forEach(warning -> System.err.println(TextTable.printable("warning: " + warning)));
        Instant now = Instant.now();
        Advice.LastWeek week = advice.lastWeek(subscription.rule(), now);
        System.err.println(week.passed() + " of the " + week.events() + " events "
                + (Duration.between(week.since(), now).toDays() >= 7
                        ? "of the last week"
                        : "since " + week.since().truncatedTo(ChronoUnit.MINUTES))
                + " would have passed.");
    }
}
