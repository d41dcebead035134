package org.spinwatch.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.Output;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.plays.TrackOptions;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.chart.Chart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code spinwatch chart}. */
@Command(
        name = "chart",
        description = "Rank a week's most played tracks, against the week before.",
        sortOptions = false,
        footer = "%nWithout --kind, it ranks music alone.")
public final class ChartCommand implements Runnable {
    enum Format {
        TABLE,
        CSV,
        JSON
    }

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Option(
            names = "--week",
            paramLabel = "DAY",
            description = "Any day of the week, such as 2026-03-02 (default: today).")
    @Nullable
    String week;

    @Option(names = "--station", paramLabel = "ID", description = "Only this station.")
    @Nullable
    String station;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The time zone of the stations that have none (default: this machine's).")
    @Nullable
    String zone;

    @Mixin
    private final TrackOptions tracks = new TrackOptions();

    @Option(names = "--limit", paramLabel = "N", description = "How many tracks (default: 100).")
    int limit = 100;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, csv or json. Default: by the output's name, else table.")
    @Nullable
    Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            converter = SettingValues.UserPath.class,
            description = "Write to this file (default: stdout).")
    @Nullable
    Path output;

    @Override
    public void run() {
        PlayFilter filter = filter();
        Format form = format != null ? format : Output.formatOf(output, Format.TABLE);
        Chart chart;
        try (Connection connection = common.connectToRead();
                LogKeeper keeper = LogKeeper.caughtUp(
                        connection.cluster(), common.settings().createData());
                KeptAudio archive = new KeptAudio(connection.cluster())) {
            chart = new AirSource(connection.cluster(), keeper, archive).chart(filter, week, limit);
        }
        Output.write(output, out -> {
            switch (form) {
                case TABLE -> table(chart).print(new PrintStream(out, true, UTF_8));
                case CSV -> chart.writeCsv(out);
                case JSON -> out.write((Json.MAPPER.writeValueAsString(chart) + "\n").getBytes(UTF_8));
            }
        });
        System.err.println(
                "Week of " + chart.week() + ": " + chart.plays() + " plays of " + chart.tracks() + " tracks");
        if (form == Format.TABLE && chart.entries().stream().anyMatch(Chart.Entry::onlyMonitoring)) {
            System.err.println("* The change is only down to time that was not monitored, or is still to come.");
        }
        chart.notices().forEach(notice -> System.err.println("note: " + notice));
    }

    private PlayFilter filter() {
        try {
            if (limit < 1) {
                throw new UserException("--limit must be 1 or more");
            }
            Chart.weekOf(week, LocalDate.now(ZoneId.systemDefault()));
            return tracks.filter(Period.parse(null, null, Period.zone(zone, null)), station);
        } catch (UserException e) {
            throw new ParameterException(command.commandLine(), e.getMessage());
        }
    }

    private static TextTable table(Chart chart) {
        TextTable table = new TextTable(
                "RANK", "LAST", "TRACK", "PLAYS", "CHANGE", "STATIONS", "06-10", "10-15", "15-19", "19-24", "00-06");
        for (Chart.Entry entry : chart.entries()) {
            Stream<Object> cells = Stream.of(
                    entry.rank(),
                    entry.newEntry() ? "new" : String.valueOf(entry.lastRank()),
                    entry.track().displayName(),
                    entry.plays(),
                    (entry.change() > 0 ? "+" : "") + entry.change() + (entry.onlyMonitoring() ? "*" : ""),
                    entry.stations());
            table.add(Stream.concat(cells, entry.dayparts().values().stream())
                    .map(String::valueOf)
                    .toArray(String[]::new));
        }
        return table;
    }
}
