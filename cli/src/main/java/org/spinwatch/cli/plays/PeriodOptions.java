package org.spinwatch.cli.plays;

import java.time.ZoneId;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.PlayLog;
import org.spinwatch.playlog.StationHealth;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that choose a station and a period. */
public final class PeriodOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Option(names = "--station", paramLabel = "ID", description = "Only this station.")
    public @Nullable String station;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "From this month, day or time on: 2026-03, 2026-03-29, 2026-03-29T14:30 or RFC 3339.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Up to this time, or to the end of this day or month.")
    @Nullable
    String to;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The time zone, such as Europe/London (default: the station's own, else this machine's).")
    @Nullable
    String zone;

    /** The period before the station's zone is known. It serves to refuse wrong usage at once. */
    public Period provisional() {
        return periodAt(null);
    }

    /** The period in the station's own zone, unless another is given. */
    public Period period(PlayLog log) {
        return periodAt(
                station == null
                        ? null
                        : log.stations()
                                .find(station)
                                .map(StationHealth.Status::zone)
                                .orElse(null));
    }

    private Period periodAt(@Nullable ZoneId stationsOwn) {
        return checked(() -> Period.parse(from, to, Period.zone(zone, stationsOwn)));
    }

    /** Reports bad input as wrong usage. */
    public <T> T checked(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (BadInputException e) {
            throw new ParameterException(command.commandLine(), e.getMessage());
        }
    }
}
