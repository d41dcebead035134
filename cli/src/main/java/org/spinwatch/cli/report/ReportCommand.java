package org.spinwatch.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.plays.PeriodOptions;
import org.spinwatch.cli.plays.TrackOptions;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.reports.plays.Layouts;
import org.spinwatch.reports.plays.Licensee;
import org.spinwatch.reports.plays.Report;
import org.spinwatch.reports.plays.ReportContents;
import org.spinwatch.reports.plays.ReportFormat;
import org.spinwatch.reports.plays.ReportSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spinwatch report}. */
@Command(
        name = "report",
        description = "Write a report of the plays that have ended and are not rejected.",
        sortOptions = false)
public final class ReportCommand implements Runnable {
    private static final int LINKED = 3;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv (default), xlsx (default if the file ends in .xlsx), jsonl, npr or soundexchange.")
    @Nullable
    String formatName;

    @Option(names = "--layout", paramLabel = "NAME", description = "A layout that 'spinwatch layout add' has saved.")
    @Nullable
    String layout;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATH",
            converter = SettingValues.UserPath.class,
            description =
                    "A file, zipped if it ends in .zip, or a folder, where the report gets its usual name (default: stdout).")
    @Nullable
    Path output;

    @Mixin
    private final PeriodOptions when = new PeriodOptions();

    @Mixin
    private final TrackOptions tracks = new TrackOptions();

    @Option(
            names = "--rejected",
            paramLabel = "WHICH",
            description =
                    "exclude (default), or in csv, xlsx and jsonl: include, only, look-alike, doubtful or reviewed.")
    LoggedPlays.Rejected rejected = LoggedPlays.Rejected.EXCLUDE;

    @Option(names = "--service", paramLabel = "NAME", description = "SoundExchange: the name of the service.")
    @Nullable
    String service;

    @Option(
            names = "--category",
            paramLabel = "LETTER",
            description = "SoundExchange: the transmission category, A, B, C, H, I, J or K.")
    @Nullable
    String category;

    @Option(
            names = "--channel",
            paramLabel = "NAME",
            description = "SoundExchange: the channel (default: the station's name).")
    @Nullable
    String channel;

    @Option(names = "--tuning-hours", paramLabel = "N", description = "SoundExchange: the aggregate tuning hours.")
    @Nullable
    String tuningHours;

    @Override
    public void run() {
        String usual =
                output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx") ? "xlsx" : "csv";
        ReportFormat format = when.checked(() -> ReportFormat.named(requireNonNullElse(formatName, usual)));
        PlayFilter asked = tracks.filter(when);
        Licensee licensee = format == ReportFormat.SOUNDEXCHANGE
                ? when.checked(() -> Licensee.parse(service, category, channel, tuningHours))
                : null;
        try (Connection connection = common.connectToRead();
                LogKeeper keeper = LogKeeper.caughtUp(
                        connection.cluster(), common.settings().createData());
                KeptAudio archive = new KeptAudio(connection.cluster());
                Items items = new Items(connection.cluster())) {
            Instant now = Instant.now();
            PlayFilter filter = asked.during(when.period(keeper.log()));
            Report report = when.checked(() -> (layout == null
                            ? new Report(keeper.log(), format, filter, licensee, now)
                            : new Report(
                                    keeper.log(), new Layouts(connection.cluster()).named(layout), format, filter, now))
                    .with(rejected));
            Path file = output != null && Files.isDirectory(output) ? output.resolve(report.deliveryName()) : output;
            ReportSummary summary = report.summarize(write(report, file), archive.newestAudio(now), items);
            System.err.printf(
                    Locale.ROOT,
                    "%d %s, %.2f h on air%s%n",
                    summary.plays(),
                    summary.plays() == 1 ? "play" : "plays",
                    summary.seconds() / 3600,
                    file == null ? "" : ", in " + file);
            summary.notices().forEach(notice -> System.err.println("note: " + notice));
            link(summary, filter);
        }
    }

    /** Says where on the dashboard the longest unidentified stretches and the waiting items are. */
    private static void link(ReportSummary summary, PlayFilter filter) {
        summary.unidentified().longest().stream()
                .limit(LINKED)
                .forEach(stretch -> System.err.printf(
                        Locale.ROOT,
                        "note: Unidentified for %.1f min, on the dashboard at #/unidentified/%s?from=%s&to=%s%n",
                        Duration.between(stretch.start(), stretch.end()).toMillis() / 60_000.0,
                        URLEncoder.encode(stretch.station(), UTF_8),
                        stretch.start(),
                        stretch.end()));
        if (summary.unidentified().waitingItems() > 0) {
            System.err.println("note: The items are on the dashboard at #/discovered, and in 'spinwatch item list"
                    + (filter.station() == null ? "" : " --station " + filter.station()) + "'.");
        }
    }

    private static ReportContents write(Report report, @Nullable Path file) {
        try {
            if (file != null) {
                return save(report, file);
            }
            ReportContents contents = report.write(System.out, false);
            if (System.out.checkError()) {
                throw new UserException("the report could not be written in full");
            }
            return contents;
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new UserException("cannot write " + file + ": its folder is missing or not writable", e);
        } catch (IOException e) {
            throw new UserException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    /** A file appears whole or not at all, so that a failure leaves an earlier report as it was. */
    private static ReportContents save(Report report, Path file) throws IOException {
        boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".zip");
        if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
            try (OutputStream out = Files.newOutputStream(file)) {
                return report.write(out, zipped);
            }
        }
        Path partial = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            ReportContents contents;
            try (OutputStream out = Files.newOutputStream(partial)) {
                contents = report.write(out, zipped);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            return contents;
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
