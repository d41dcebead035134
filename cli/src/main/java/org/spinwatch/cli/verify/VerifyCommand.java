package org.spinwatch.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.Output;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.reports.verify.bookings.BookingChecker;
import org.spinwatch.reports.verify.bookings.Bookings;
import org.spinwatch.reports.verify.campaign.Campaigns;
import org.spinwatch.reports.verify.proof.ProofFormat;
import org.spinwatch.reports.verify.proof.SpotRows;
import org.spinwatch.reports.verify.proof.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spinwatch verify}. */
@Command(
        name = "verify",
        description = "Hold bookings, or a station's playlist, against what aired.",
        sortOptions = false)
public final class VerifyCommand implements Runnable {
    enum Format {
        TABLE,
        CSV,
        JSON,
        HTML,
        ZIP
    }

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Option(
            names = "--bookings",
            paramLabel = "FILE",
            converter = SettingValues.UserPath.class,
            description = "What was booked, as CSV or .xlsx.")
    @Nullable
    Path bookings;

    @Option(names = "--campaign", paramLabel = "ID", description = "Bookings that 'campaign add' has stored.")
    @Nullable
    String campaign;

    @Option(
            names = "--playlist",
            paramLabel = "FILE",
            converter = SettingValues.UserPath.class,
            description = "What a station logged. Needs --station.")
    @Nullable
    Path playlist;

    @Mixin
    private final SheetOptions sheet = new SheetOptions();

    @Option(names = "--date", paramLabel = "DAY", description = "The day of a playlist that has times alone.")
    @Nullable
    String day;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "table, csv, json, html (the proof of play) or zip (the proof with audio). Default: by the output's name, else table.")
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
        if (Stream.of(bookings, campaign, playlist).filter(Objects::nonNull).count() != 1) {
            throw sheet.misuse("give one of --bookings, --campaign and --playlist");
        }
        if (campaign != null && sheet.anyGiven()) {
            throw sheet.misuse("a campaign keeps the terms that it was added with; add it again to change them");
        }
        if (day != null && playlist == null) {
            throw sheet.misuse("--date is for playlists");
        }
        Format form = format != null ? format : Output.formatOf(output, Format.TABLE);
        // A file is read before the broker starts, so that a mistake in it shows at once.
        Function<AirplayView, Verification> judge = playlist != null
                ? sheet.playlist(playlist, day)
                : bookings != null ? judge(sheet.bookings(bookings)) : null;
        try (Connection connection = common.connect();
                LogKeeper keeper = LogKeeper.caughtUp(
                        connection.cluster(), common.settings().createData());
                KeptAudio archive = new KeptAudio(connection.cluster())) {
            AirSource witness = new AirSource(connection.cluster(), keeper, archive);
            Verification result = (judge != null ? judge : stored(connection.cluster())).apply(witness.air());
            Output.write(output, out -> {
                if (form == Format.TABLE) {
                    table(result).print(new PrintStream(out, true, UTF_8));
                } else if (form == Format.CSV && output == null) {
                    SpotRows.printCsv(result, System.out);
                } else {
                    ProofFormat.valueOf(form.name()).write(result, witness, out);
                }
            });
            summarize(result);
        }
    }

    private static Function<AirplayView, Verification> judge(Bookings bookings) {
        return air -> BookingChecker.verify(bookings, air);
    }

    private Function<AirplayView, Verification> stored(Cluster cluster) {
        return judge(new Campaigns(cluster)
                .find(requireNonNull(campaign))
                .orElseThrow(() -> new UserException("there is no campaign " + campaign))
                .bookings());
    }

    private static TextTable table(Verification result) {
        TextTable table = new TextTable(
                "LINE",
                "STATION",
                result.isPlaylist() ? "TRACK" : "CODE",
                result.isPlaylist() ? "LOGGED" : "PROMISED",
                "AIRED",
                "STATUS",
                "NOTE");
        for (SpotResult verdict : result.verdicts()) {
            Promise promise = verdict.promise();
            ZonedDateTime aired = verdict.aired();
            table.add(
                    promise == null ? "" : Integer.toString(promise.line()),
                    verdict.station(),
                    promise != null
                            ? promise.code()
                            : result.isPlaylist()
                                    ? requireNonNull(verdict.track()).displayName()
                                    : requireNonNull(verdict.track()).id(),
                    promise == null ? "" : promise.when(),
                    aired == null ? "" : Clocks.moment(aired),
                    verdict.status().text(),
                    verdict.remarks().note());
        }
        return table;
    }

    private static void summarize(Verification result) {
        System.err.println(Wording.counts(result));
        Verification.Money money = result.totals().money();
        if (money != null) {
            System.err.println(Wording.amount(money.booked(), money.currency()) + " booked: "
                    + Wording.amount(money.delivered(), money.currency()) + " delivered, "
                    + Wording.amount(money.credit(), money.currency()) + " to be credited"
                    + (money.open().signum() == 0
                            ? ""
                            : ", " + Wording.amount(money.open(), money.currency()) + " not judged"));
        }
        if (result.isPlaylist()) {
            System.err.println(Wording.terms(result));
        }
        result.notices().forEach(notice -> System.err.println("note: " + TextTable.printable(notice)));
    }
}
