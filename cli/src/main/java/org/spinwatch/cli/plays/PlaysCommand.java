package org.spinwatch.cli.plays;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.ClockText;
import org.spinwatch.core.text.Json;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.reports.plays.PlayCsv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spinwatch plays}. */
@Command(
        name = "plays",
        description = "List the logged plays, the earliest first.",
        sortOptions = false,
        subcommands = {ReviewCommand.Reject.class, ReviewCommand.Restore.class})
public final class PlaysCommand implements Runnable {
    private static final int TABLE_ROWS = 100;
    private static final int MAX_LIMIT = 10_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

    enum Format {
        TABLE,
        CSV,
        JSON
    }

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Mixin
    private final PeriodOptions when = new PeriodOptions();

    @Mixin
    private final TrackOptions tracks = new TrackOptions();

    @Option(
            names = "--rejected",
            paramLabel = "WHICH",
            description =
                    "exclude (default), include or only; or only one kind of them: look-alike, doubtful or reviewed.")
    LoggedPlays.Rejected rejected = LoggedPlays.Rejected.EXCLUDE;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "Only the latest N, up to 10000 (default: 100 in a table, else all).")
    @Nullable
    Integer limit;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    Format format = Format.TABLE;

    @Override
    public void run() {
        PlayFilter asked = tracks.filter(when);
        int rows = when.checked(this::rows);
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)));
        try (Connection connection = common.connectToRead();
                LogKeeper keeper = LogKeeper.caughtUp(
                        connection.cluster(), common.settings().createData())) {
            PlayFilter filter = asked.during(when.period(keeper.log()));
            ZoneId zone = filter.period().zone();
            LoggedPlays plays = keeper.log().plays();
            switch (format) {
                case TABLE -> table(latest(plays, filter, rows), zone);
                case CSV -> {
                    out.println(PlayCsv.HEADER);
                    each(plays, filter, rows, play -> out.println(PlayCsv.line(play, zone)));
                }
                case JSON -> {
                    String[] separator = {"\n"};
                    out.print("{\"plays\":[");
                    each(plays, filter, rows, play -> {
                        out.print(separator[0] + Json.MAPPER.valueToTree(play));
                        separator[0] = ",\n";
                    });
                    out.println("\n]}");
                }
            }
        }
        if (out.checkError() || System.out.checkError()) {
            throw new UserException("the list could not be written in full");
        }
    }

    private int rows() {
        if (limit != null && (limit < 1 || limit > MAX_LIMIT)) {
            throw new BadInputException("--limit must be from 1 to " + MAX_LIMIT);
        }
        return limit == null ? TABLE_ROWS : limit;
    }

    private void each(LoggedPlays plays, PlayFilter filter, int rows, Consumer<LoggedPlay> print) {
        if (limit == null) {
            plays.each(filter, rejected, print);
        } else {
            latest(plays, filter, rows).forEach(print);
        }
    }

    private List<LoggedPlay> latest(LoggedPlays plays, PlayFilter filter, int rows) {
        LoggedPlays.Page page = plays.page(filter, rejected, null, rows);
        if (page.next() != null && limit == null) {
            System.err.println("These are the latest " + rows + " plays. For more, give --limit or --format csv.");
        }
        List<LoggedPlay> latest = new ArrayList<>(page.plays());
        Collections.reverse(latest);
        return latest;
    }

    private static void table(List<LoggedPlay> plays, ZoneId zone) {
        if (plays.isEmpty()) {
            System.err.println("No plays.");
            return;
        }
        TextTable table = new TextTable("START", "LENGTH", "STATION", "CONFIDENCE", "TRACK");
        for (LoggedPlay logged : plays) {
            PlayRecord play = logged.play();
            long seconds = Math.round(logged.millis() / 1000.0);
            table.add(
                    TIME.format(play.start().atZone(zone)),
                    play.end() == null ? "on air" : ClockText.minutes(seconds),
                    play.station(),
                    String.format(Locale.ROOT, "%.2f", play.confidence()),
                    play.track().displayName()
                            + (play.byHand() ? " [by hand]" : "")
                            + (play.rescanned() ? " [re-scanned]" : "")
                            + (logged.rejected() ? rejection(logged) : ""));
        }
        table.print(System.out);
    }

    /** With the id, which {@code plays restore} takes. */
    private static String rejection(LoggedPlay logged) {
        String kind = logged.rejectedAs() == LoggedPlays.Rejected.REVIEWED ? "" : ", " + logged.rejectedAs();
        return " [rejected" + kind + "] " + logged.play().id() + (logged.note() == null ? "" : ": " + logged.note());
    }
}
