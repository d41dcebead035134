package org.spinwatch.alerts.rules;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A report that is e-mailed after each week or month. The plays in it are chosen by its {@link Rule}'s filters. The
 * fields from {@code format} on are those of the {@code report} command.
 *
 * @param every {@code week}, from Monday to Sunday, or {@code month}
 * @param zone the time zone of its days, such as Europe/London
 * @param format null for CSV
 */
public record MailedReport(
        String every,
        String zone,
        @Nullable String format,
        @Nullable String layout,
        @Nullable String kind,
        @Nullable String service,
        @Nullable String category,
        @Nullable String channel) {
    private static final int MAX_CHARACTERS = 200;

    String describe() {
        return "a " + every + "ly report" + (layout == null ? "" : " in the layout " + layout)
                + (format == null ? "" : " as " + format) + (kind == null ? "" : ", of the kind " + kind) + " (" + zone
                + ")";
    }

    void check(Rule rule) {
        Rule.require(
                "week".equals(every) || "month".equals(every),
                "a report is sent every week or month, not \"" + every + "\"");
        Rule.checkZone(zone);
        Rule.require(
                Stream.of(format, layout, kind, service, category, channel)
                        .allMatch(text -> text == null || text.length() <= MAX_CHARACTERS),
                "a report's fields take at most " + MAX_CHARACTERS + " characters each");
        Rule.require(
                Stream.of(
                                rule.stations(),
                                rule.stationTags(),
                                rule.countries(),
                                rule.tracks(),
                                rule.artists(),
                                rule.owners())
                        .map(List::size)
                        .allMatch(size -> size <= 1),
                "a report takes one value in each filter; for several stations, give them a tag");
        Rule.require(
                rule.exceptStations().isEmpty()
                        && rule.minSeconds() == 0
                        && rule.minConfidence() == 0
                        && !rule.firstPlay(),
                "a report cannot leave out stations, or choose plays by duration, confidence or being first");
    }
}
