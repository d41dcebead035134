package org.spinwatch.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.reports.plays.Layout;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that describe a layout. */
final class LayoutOptions {
    private static final Pattern FIXED_TEXT = Pattern.compile("(?is)(?:(.*?)=)?\\s*text:(.*)");

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Option(
            names = "--column",
            paramLabel = "[HEADING=]FIELD",
            required = true,
            description = "The next column, such as title or Werktitel=title; text:WORDS is the same in every row."
                    + " Repeatable. 'layout fields' lists the fields.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--rows", paramLabel = "WHAT", description = "A row for each play (default) or track.")
    String rows = "";

    @Option(names = "--date-format", paramLabel = "PATTERN", description = "Such as DD.MM.YYYY (default: YYYY-MM-DD).")
    String dateFormat = "";

    @Option(
            names = "--time-format",
            paramLabel = "PATTERN",
            description = "Such as hhmm or 'h:mm AM/PM' (default: hh:mm:ss).")
    String timeFormat = "";

    @Option(
            names = "--length-format",
            paramLabel = "PATTERN",
            description = "Such as hh:mm:ss, mmss or s (default: m:ss).")
    String lengthFormat = "";

    @Option(names = "--delimiter", paramLabel = "SIGN", description = "Such as ';', '|' or tab (default: a comma).")
    String delimiter = "";

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as utf-8, utf-16, windows-1252 or ascii (default: utf-8-bom, which Excel needs).")
    String encoding = "";

    @Option(names = "--no-header", description = "Leave out the line of headings.")
    boolean noHeader;

    @Option(names = "--music-only", description = "Leave out adverts, jingles, promos and speech.")
    boolean musicOnly;

    @Option(names = "--station-time", description = "Give each play in its station's own time zone.")
    boolean stationTime;

    Layout layout(String name) {
        try {
            List<Layout.Column> all =
                    columns.stream().map(LayoutOptions::column).toList();
            return new Layout(
                    name,
                    all,
                    rows,
                    dateFormat,
                    timeFormat,
                    lengthFormat,
                    delimiter,
                    encoding,
                    !noHeader,
                    musicOnly,
                    stationTime);
        } catch (BadInputException e) {
            throw new ParameterException(command.commandLine(), e.getMessage());
        }
    }

    private static Layout.Column column(String given) {
        Matcher fixed = FIXED_TEXT.matcher(given);
        if (fixed.matches()) {
            return new Layout.Column("text", fixed.group(1) == null ? "" : fixed.group(1), fixed.group(2));
        }
        int equals = given.lastIndexOf('=');
        return new Layout.Column(given.substring(equals + 1), given.substring(0, Math.max(0, equals)), "");
    }
}
