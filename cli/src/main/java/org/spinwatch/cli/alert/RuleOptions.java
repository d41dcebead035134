package org.spinwatch.cli.alert;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.UserException;
import org.spinwatch.events.alerts.Rule;
import picocli.CommandLine.Option;

/** The flags that say which events to send. */
final class RuleOptions {
    @Option(
            names = "--event",
            paramLabel = "TYPE",
            split = ",",
            description = "Any of play.started, play.ended, station.down, station.up, station.dead-air and"
                    + " station.audio-back (default: all of these, but only plays if a filter is about plays),"
                    + " station.gap, play.rejected and play.restored.")
    List<String> events = new ArrayList<>();

    @Option(names = "--station", paramLabel = "ID", split = ",", description = "Only on these stations.")
    List<String> stations = new ArrayList<>();

    @Option(
            names = "--except-station",
            paramLabel = "ID",
            split = ",",
            description = "Not on these stations, such as the licensed ones.")
    List<String> exceptStations = new ArrayList<>();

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
            description = "The time zone of those days (default: this machine's).")
    @Nullable
    String zone;

    /** The rule, or a {@link UserException} that says what is wrong with the flags. */
    Rule rule() {
        boolean counts = fewerThan != null || moreThan != null;
        if (zone != null && !counts) {
            throw new UserException("--zone goes with --fewer-than or --more-than");
        }
        Rule.Daily daily = counts
                ? new Rule.Daily(
                        fewerThan,
                        moreThan,
                        zone == null ? ZoneId.systemDefault().getId() : zone)
                : null;
        Rule rule = new Rule(
                events, stations, exceptStations, tracks, artists, owners, minSeconds, minConfidence, firstPlay, daily);
        rule.check();
        return rule;
    }
}
