package org.spinwatch.cli.station;

import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;
import org.spinwatch.ingest.Probe;
import org.spinwatch.ingest.StreamReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch station test}. With a URL it needs no broker and no data folder. */
@Command(name = "test", description = "Listen for a few seconds, and say what is there or why nothing is.")
final class StationTestCommand implements Callable<Integer> {
    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Parameters(paramLabel = "URL", description = "A stream or playlist, or the id of a station.")
    String target = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
    StationCommand.Format format = StationCommand.Format.TABLE;

    @Override
    public Integer call() throws InterruptedException {
        StreamReport report = Probe.of(target.matches("(?s).*[:/].*") ? target : storedUrl());
        if (format == StationCommand.Format.JSON) {
            System.out.println(Json.MAPPER.valueToTree(report).toPrettyString());
        } else {
            print(report);
        }
        if (report.problem() != null) {
            System.err.println("spinwatch: cannot listen: " + TextTable.printable(report.problem()));
        }
        return report.problem() == null ? 0 : 1;
    }

    private String storedUrl() {
        try (Connection connection = common.connect()) {
            Station station = new Stations(connection.cluster())
                    .list().stream()
                            .filter(each -> each.id().equals(target))
                            .findAny()
                            .orElseThrow(() -> new UserException("there is no station '" + Station.redact(target)
                                    + "', and a URL starts with http:// or the like"));
            if (!station.hasUrl()) {
                throw new UserException("station " + target + " has no URL");
            }
            return station.url();
        }
    }

    private static void print(StreamReport report) {
        report.steps().forEach(step -> line("Way", step));
        StreamReport.Audio audio = report.audio();
        if (audio != null) {
            String channels = switch (audio.channels()) {
                case 1 -> "mono";
                case 2 -> "stereo";
                default -> audio.channels() + " channels";
            };
            line("Format", audio.codec() + ", " + audio.sampleRate() + " Hz, " + channels);
            line("Bit rate", Math.round(audio.bitRate() / 1e3) + " kbit/s");
            line("Title", Objects.requireNonNullElse(audio.title(), "(none)"));
            line("Level", String.format(Locale.ROOT, "%.1f dBFS", audio.level()));
        }
        report.warnings().forEach(warning -> line("Warning", warning));
    }

    private static void line(String label, String text) {
        System.out.printf("%-9s %s%n", label + ":", TextTable.printable(text));
    }
}
