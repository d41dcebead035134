package org.spinwatch.cli.verify;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.reports.verify.bookings.BookingSheet;
import org.spinwatch.reports.verify.bookings.Bookings;
import org.spinwatch.reports.verify.playlist.Playlist;
import org.spinwatch.sheets.cells.DateOrder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say how a sheet is read and judged. */
final class SheetOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Option(
            names = "--station",
            paramLabel = "ID",
            description = "The playlist's station, or that of the bookings that name none.")
    @Nullable
    String station;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The zone of the file's times (default: each station's own, else this machine's).")
    @Nullable
    String zone;

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            description = "dmy or mdy, where the file leaves open what 03/02/2026 means.")
    @Nullable
    String dates;

    @Option(
            names = "--tolerance",
            paramLabel = "TIME",
            description = "How far from its time a line may air (default: 15min; in a playlist, 2min).")
    @Nullable
    String tolerance;

    @Option(
            names = "--least-share",
            paramLabel = "SHARE",
            description = "How much of a spot must be heard (default: 70%%).")
    @Nullable
    String share;

    @Option(
            names = "--separation",
            paramLabel = "TIME",
            description = "Flag an advertiser's spots that are less far apart, such as 10min.")
    @Nullable
    String separation;

    @Option(names = "--day-start", paramLabel = "TIME", description = "When the broadcast day starts (default: 00:00).")
    @Nullable
    String dayStart;

    Bookings bookings(Path file) {
        Terms terms = checked(
                () -> Terms.forBookings(zone(), ZoneId.systemDefault()).with(tolerance, share, separation, dayStart));
        return BookingSheet.read(file, String.valueOf(file.getFileName()), terms, station, order(), today());
    }

    /** Reads a playlist now, and judges it when it is given the air. */
    Function<AirplayView, Verification> playlist(Path file, @Nullable String day) {
        String id = station;
        if (id == null) {
            throw misuse("--playlist needs --station");
        }
        if (share != null || separation != null || dayStart != null) {
            throw misuse("--least-share, --separation and --day-start are for bookings");
        }
        Terms terms =
                checked(() -> Terms.forPlaylist(zone(), ZoneId.systemDefault()).with(tolerance, null, null, null));
        Playlist playlist = new Playlist(file, String.valueOf(file.getFileName()), day, order(), today());
        return air -> playlist.verify(id, terms, air);
    }

    boolean anyGiven() {
        return Stream.of(station, zone, dates, tolerance, share, separation, dayStart)
                .anyMatch(Objects::nonNull);
    }

    ParameterException misuse(String cause) {
        return new ParameterException(command.commandLine(), cause);
    }

    private @Nullable ZoneId zone() {
        return zone == null ? null : Period.zone(zone);
    }

    private @Nullable DateOrder order() {
        return checked(() -> Optional.ofNullable(DateOrder.named(dates))).orElse(null);
    }

    private static LocalDate today() {
        return LocalDate.now(ZoneId.systemDefault());
    }

    private <T> T checked(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (UserException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }
}
