package org.spinwatch.alerts.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.rules.MailedReport;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.PlayLog;
import org.spinwatch.reports.plays.Layouts;
import org.spinwatch.reports.plays.Licensee;
import org.spinwatch.reports.plays.Report;
import org.spinwatch.reports.plays.ReportFormat;

/** The report that a subscription's rule asks for. */
public final class Subscribed {
    private Subscribed() {}

    /** The report of that time, or a {@link UserException} that says why there can be none. */
    public static Report report(Cluster cluster, PlayLog log, Rule rule, Instant from, Instant to) {
        MailedReport wanted = requireNonNull(rule.report());
        try {
            PlayFilter filter = new PlayFilter(
                    new Period(from, to, Period.zone(wanted.zone())),
                    only(rule.stations()),
                    only(rule.tracks()),
                    only(rule.artists()),
                    only(rule.owners()),
                    wanted.kind(),
                    null,
                    only(rule.stationTags()),
                    only(rule.countries()));
            ReportFormat format = ReportFormat.named(requireNonNullElse(wanted.format(), "csv"));
            String layout = wanted.layout();
            if (layout != null) {
                return new Report(log, new Layouts(cluster).named(layout), format, filter, Instant.now());
            }
            Licensee licensee = format == ReportFormat.SOUNDEXCHANGE
                    ? Licensee.parse(wanted.service(), wanted.category(), wanted.channel(), null)
                    : null;
            return new Report(log, format, filter, licensee, Instant.now());
        } catch (BadInputException e) {
            throw new UserException("the report's " + e.getMessage());
        }
    }

    /** Throws now what {@link #report} would throw when it is due. */
    public static void check(Cluster cluster, PlayLog log, Rule rule) {
        Instant now = Instant.now();
        report(cluster, log, rule, now.minusSeconds(1), now);
    }

    private static @Nullable String only(List<String> values) {
        return values.isEmpty() ? null : values.get(0);
    }
}
