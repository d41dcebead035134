package org.spinwatch.cli.archive;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.recording.FinishedFiles;
import org.spinwatch.archive.recording.Recorded;
import org.spinwatch.archive.recording.Recording;
import org.spinwatch.archive.recording.Recordings;
import org.spinwatch.archive.recording.StartTimes;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.ProgressDisplay;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.ArchiveOptions;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spinwatch recording}. */
@Command(
        name = "recording",
        description = "Add a logger's recordings to the log and the archive.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = RecordingCommand.Add.class)
public final class RecordingCommand {
    @Command(
            name = "add",
            description = "Log the plays in recordings at their true times, and archive the audio.",
            footer = "%nTime that was monitored or added before is passed over, and so is a file that is still being"
                    + " written. So cron may call this on a logger's folder, and after Ctrl-C it carries on.",
            sortOptions = false)
    static final class Add implements Callable<Integer> {
        private static final int STEPS = 1000;

        @Spec
        @SuppressWarnings("NullAway.Init") // Set by picocli.
        private CommandSpec command;

        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(paramLabel = "PATH", arity = "1..*", description = "One station's files, or folders of them.")
        private List<Path> paths = new ArrayList<>();

        @Option(
                names = "--station",
                paramLabel = "ID",
                required = true,
                description = "The station that was recorded. It is made if it is new.")
        private String station = "";

        @Option(
                names = "--start",
                paramLabel = "TIME",
                description = "When the one file begins, as in 2026-03-29T14:30:05 (default: what its name or path"
                        + " says, else its broadcast WAV header).")
        private @Nullable String start;

        @Option(
                names = "--tz",
                paramLabel = "ZONE",
                description = "The time zone of the logger's clock (default: the station's own, else this machine's).")
        private @Nullable String zone;

        @Mixin
        private final ArchiveOptions archive = new ArchiveOptions();

        private int failures;

        @Override
        public Integer call() throws InterruptedException {
            var unused = checked("--station", () -> Station.withoutUrl(station, null));
            ZoneId given = zone == null ? null : checked("--tz", () -> zoneOf(zone));
            List<Recording> files = FinishedFiles.find(
                    paths,
                    note -> System.err.println(line("note", note)),
                    failure -> System.err.println(fail(failure)));
            if (start != null && files.size() > 1) {
                throw new ParameterException(
                        command.commandLine(), "--start is the start of one file, and there are " + files.size());
            }
            if (files.isEmpty()) {
                System.out.println("No finished recordings.");
                return failures == 0 ? 0 : 1;
            }
            try (Connection connection = common.connect()) {
                archive.store(connection.cluster());
                Recorded result;
                int before = failures;
                try (ProgressDisplay progress = ProgressDisplay.start("Adding recordings", STEPS)) {
                    Printer printer = new Printer(progress);
                    Recordings recordings = new Recordings(
                            connection.cluster(),
                            common.settings().createData(),
                            station,
                            given,
                            ZoneId.systemDefault(),
                            printer);
                    printer.zone = recordings.zone();
                    String typed = start;
                    Instant time =
                            typed == null ? null : checked("--start", () -> StartTimes.parse(typed, recordings.zone()));
                    result = recordings.add(files, time);
                }
                System.out.println(summary(result, files.size(), failures - before));
            }
            return failures == 0 ? 0 : 1;
        }

        private static ZoneId zoneOf(@Nullable String text) {
            ZoneId zone = Station.zoneOf(text);
            if (zone == null) {
                throw new UserException("it is blank");
            }
            return zone;
        }

        private String summary(Recorded result, int files, int failed) {
            int known = Math.max(0, files - failed - result.files());
            double seconds = result.audioSeconds();
            return String.format(
                            Locale.ROOT,
                            "Added %s of %s from %s: %s",
                            seconds < 3600
                                    ? String.format(Locale.ROOT, "%.1f min", seconds / 60)
                                    : String.format(Locale.ROOT, "%.1f h", seconds / 3600),
                            station,
                            count(result.files(), "file"),
                            count(result.added(), "new play"))
                    + (result.extended() == 0 ? "" : ", " + result.extended() + " made longer")
                    + "."
                    + (known == 0 ? "" : " Nothing was new in " + count(known, "file") + ".")
                    + (failed == 0 ? "" : " " + count(failed, "file") + " failed.");
        }

        private static String count(int number, String thing) {
            return number + " " + thing + (number == 1 ? "" : "s");
        }

        private String fail(String cause) {
            failures++;
            return line("spinwatch", cause);
        }

        private static String line(String kind, String text) {
            return kind + ": " + TextTable.printable(text);
        }

        private <T> T checked(String flag, Supplier<T> parser) {
            try {
                return parser.get();
            } catch (UserException e) {
                throw new ParameterException(command.commandLine(), flag + ": " + e.getMessage());
            }
        }

        private final class Printer implements Recordings.Listener {
            private final ProgressDisplay progress;
            private ZoneId zone = ZoneId.systemDefault();
            private long shown;

            Printer(ProgressDisplay progress) {
                this.progress = progress;
            }

            @Override
            public void added(PlayRecord play) {
                RescanCommand.print(play, zone);
            }

            @Override
            public void note(String text) {
                progress.note(line("note", text));
            }

            @Override
            public void failed(Recording recording, String cause) {
                progress.note(fail(recording.name() + ": " + cause));
            }

            @Override
            public void progress(double share) {
                long steps = Math.round(share * STEPS);
                progress.advance(steps - shown);
                shown = steps;
            }
        }
    }
}
