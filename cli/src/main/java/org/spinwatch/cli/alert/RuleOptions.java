package org.spinwatch.cli.alert;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.rules.MailedReport;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The flags that say which events to send. */
@Command
final class RuleOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Option(
            names = "--event",
            paramLabel = "TYPE",
            split = ",",
            description = "Any of play.started, play.ended, station.down, station.up, station.dead-air and"
                    + " station.audio-back (default: all of these, but only plays if a filter is about plays),"
                    + " station.gap, disk.low, play.rejected, play.restored, play.extended, station.recorded, spot.missed and"
                    + " item.found.")
    List<String> events = new ArrayList<>();

    @Option(names = "--station", paramLabel = "ID", split = ",", description = "Only on these stations.")
    List<String> stations = new ArrayList<>();

    @Option(
            names = "--except-station",
            paramLabel = "ID",
            split = ",",
            description = "Not on these stations, such as the licensed ones.")
    List<String> exceptStations = new ArrayList<>();

    @Option(names = "--tag", paramLabel = "TAG", split = ",", description = "Only on stations with one of these tags.")
    List<String> tags = new ArrayList<>();

    @Option(names = "--country", paramLabel = "CODE", split = ",", description = "Only on stations in these countries.")
    List<String> countries = new ArrayList<>();

    @Option(names = "--track", paramLabel = "ID", description = "Only this track. Repeatable.")
    List<String> tracks = new ArrayList<>();

    @Option(names = "--artist", paramLabel = "NAME", description = "Only this artist's tracks. Repeatable.")
    List<String> artists = new ArrayList<>();

    @Option(names = "--owner", paramLabel = "NAME", description = "Only this rights owner's tracks. Repeatable.")
    List<String> owners = new ArrayList<>();

    @Option(
            names = "--min-duration",
            paramLabel = "SECONDS",
            description = "Only plays that have ended and were at least this long.")
    double minSeconds;

    @Option(names = "--min-confidence", paramLabel = "0..1", description = "Only plays at least this certain.")
    double minConfidence;

    @Option(names = "--first-play", description = "Only a track's first play on each station.")
    boolean firstPlay;

    @Option(
            names = "--fewer-than",
            paramLabel = "N",
            description = "Instead of plays, tell of a day on which a --track aired fewer than N times.")
    @Nullable
    Integer fewerThan;

    @Option(
            names = "--more-than",
            paramLabel = "N",
            description = "Instead of plays, tell when a track has aired more than N times in a day.")
    @Nullable
    Integer moreThan;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The time zone of those days, or of a report's (default: this machine's).")
    @Nullable
    String zone;

    @Option(
            names = "--report",
            paramLabel = "week|month",
            description = "Instead of plays, e-mail a report of them after each week or month.")
    @Nullable
    String every;

    @Option(names = "--format", paramLabel = "FORMAT", description = "The report's format, as for 'spinwatch report'.")
    @Nullable
    String format;

    @Option(names = "--layout", paramLabel = "NAME", description = "The report's saved layout.")
    @Nullable
    String layout;

    @Option(names = "--kind", paramLabel = "KIND", description = "Report only tracks of this kind.")
    @Nullable
    String kind;

    @Option(names = "--service", paramLabel = "NAME", description = "SoundExchange: the name of the service.")
    @Nullable
    String service;

    @Option(names = "--category", paramLabel = "LETTER", description = "SoundExchange: the transmission category.")
    @Nullable
    String category;

    @Option(names = "--channel", paramLabel = "NAME", description = "SoundExchange: the channel.")
    @Nullable
    String channel;

    /** The rule, or a {@link UserException} that says what is wrong with the flags. */
    Rule rule() {
        return over(Rule.ALL, List.of());
    }

    /** The old rule, with what the flags give in place of what it had, and without the flags named in {@code cleared}. */
    Rule over(Rule old, List<String> cleared) {
        Changes changes = new Changes(command.commandLine().getParseResult(), cleared);
        Rule.Daily daily = requireNonNullElse(old.daily(), new Rule.Daily(null, null, ""));
        MailedReport report =
                requireNonNullElse(old.report(), new MailedReport("", "", null, null, null, null, null, null));
        String days = Stream.of(zone, daily.zone(), report.zone())
                .filter(name -> name != null && !name.isEmpty())
                .findFirst()
                .orElse(ZoneId.systemDefault().getId());
        Integer least = changes.optional("fewer-than", fewerThan, daily.fewerThan());
        Integer most = changes.optional("more-than", moreThan, daily.moreThan());
        MailedReport mailed = new MailedReport(
                changes.of("report", requireNonNullElse(every, ""), report.every())
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("ly$", ""),
                days,
                changes.optional("format", format, report.format()),
                changes.optional("layout", layout, report.layout()),
                changes.optional("kind", kind, report.kind()),
                changes.optional("service", service, report.service()),
                changes.optional("category", category, report.category()),
                changes.optional("channel", channel, report.channel()));
        Rule rule = new Rule(
                changes.of("event", events, old.events()),
                changes.of("station", stations, old.stations()),
                changes.of("except-station", exceptStations, old.exceptStations()),
                changes.of("track", tracks, old.tracks()),
                changes.of("artist", artists, old.artists()),
                changes.of("owner", owners, old.owners()),
                changes.of("min-duration", minSeconds, old.minSeconds()),
                changes.of("min-confidence", minConfidence, old.minConfidence()),
                changes.of("first-play", firstPlay, old.firstPlay()),
                least == null && most == null ? null : new Rule.Daily(least, most, days),
                changes.of("tag", tags, old.stationTags()),
                changes.of("country", countries, old.countries()),
                mailed.every().isEmpty() ? null : mailed);
        changes.checkCleared();
        if (zone != null && rule.daily() == null && rule.report() == null) {
            throw new UserException("--zone goes with --fewer-than or --more-than, or with --report");
        }
        if (rule.report() == null
                && Stream.of(format, layout, kind, service, category, channel).anyMatch(Objects::nonNull)) {
            throw new UserException("--format, --layout, --kind, --service, --category and --channel go with --report");
        }
        rule.check();
        return rule;
    }

    /** Chooses between a flag's value and the old one. A flag that is not given holds the value that means none. */
    private static final class Changes {
        private final ParseResult flags;
        private final List<String> cleared;
        private final List<String> known = new ArrayList<>();

        Changes(ParseResult flags, List<String> cleared) {
            this.flags = flags;
            this.cleared =
                    cleared.stream().map(name -> name.replaceFirst("^--", "")).toList();
        }

        <T> T of(String flag, T given, T old) {
            return changes(flag) ? given : old;
        }

        <T> @Nullable T optional(String flag, @Nullable T given, @Nullable T old) {
            return changes(flag) ? given : old;
        }

        void checkCleared() {
            for (String name : cleared) {
                if (!known.contains(name)) {
                    throw new UserException("--clear: '" + name + "' is not one of " + String.join(", ", known));
                }
            }
        }

        private boolean changes(String flag) {
            known.add(flag);
            return flags.hasMatchedOption("--" + flag) || cleared.contains(flag);
        }
    }
}
