package org.spinwatch.alerts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.spinwatch.alerts.rules.MailedReport;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.text.Json;

/**
 * Says when a subscription's reports are due. An alert holds only the {@link Order}: the report is written as it is
 * sent, so that no topic has to hold it.
 */
final class ReportCalendar {
    static final String TYPE = "report.due";

    /** The last plays of a period end after it. */
    private static final Duration GRACE = Duration.ofHours(1);

    /** After a longer outage, earlier reports are left to the user. */
    private static final int MOST_AT_ONCE = 12;

    record Order(Rule rule, Instant from, Instant to) {}

    private final Subscription subscription;
    private final ZoneId zone;
    private final boolean weekly;

    ReportCalendar(Subscription subscription, MailedReport report) {
        this.subscription = subscription;
        zone = requireNonNull(Station.zoneOf(report.zone()));
        weekly = report.every().equals("week");
    }

    /** An alert for each period that has ended since the last call, or since the rule was made. */
    List<Alert> due(Instant now, RuleMemory memory) {
        String key = key(subscription);
        String stored = memory.get(key);
        Instant reported = stored == null ? Rules.since(subscription) : Instant.parse(stored);
        List<Alert> alerts = new ArrayList<>();
        LocalDate latest = lastEnd(now.minus(GRACE));
        for (LocalDate end = latest;
                midnight(end).isAfter(reported) && alerts.size() < MOST_AT_ONCE;
                end = end.minus(length())) {
            alerts.add(0, alert(end, ""));
        }
        if (!alerts.isEmpty()) {
            memory.put(key, midnight(latest).toString());
        }
        return alerts;
    }

    /** Where it remembers how far it has come. */
    static String key(Subscription subscription) {
        return DailyCount.PREFIX + subscription.serial() + "/reported";
    }

    /** The report of the last whole period, under an id of its own. */
    Alert sample(Instant now) {
        return alert(lastEnd(now), now.toString());
    }

    private Alert alert(LocalDate end, String occasion) {
        LocalDate first = end.minus(length());
        Order order = new Order(subscription.rule(), midnight(first), midnight(end));
        return Alert.of(
                Ids.of(TYPE, first, end, occasion),
                TYPE,
                subscription.id(),
                order.to(),
                "Report " + subscription.id() + ", " + first + " to " + end.minusDays(1),
                Json.MAPPER.<ObjectNode>valueToTree(order));
    }

    private LocalDate lastEnd(Instant time) {
        LocalDate day = LocalDate.ofInstant(time, zone);
        return weekly ? day.with(DayOfWeek.MONDAY) : day.withDayOfMonth(1);
    }

    private Period length() {
        return weekly ? Period.ofWeeks(1) : Period.ofMonths(1);
    }

    private Instant midnight(LocalDate day) {
        return day.atStartOfDay(zone).toInstant();
    }
}
