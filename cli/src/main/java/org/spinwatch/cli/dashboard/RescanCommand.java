package org.spinwatch.cli.dashboard;

import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.spinwatch.archive.rescan.Rescan;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.Progress;
import org.spinwatch.cli.console.Table;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.dashboard.Services.Rescanned;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.events.Play;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spinwatch rescan}. */
@Command(
        name = "rescan",
        description = "Find newly added tracks in the archived audio. No play is logged twice.",
        sortOptions = false)
public final class RescanCommand implements Runnable {
    private static final int STEPS = 1000;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Mixin
    private final PeriodOptions when = new PeriodOptions();

    @Override
    public void run() {
        Period period = when.period();
        Rescanned result;
        try (Connection connection = common.connect();
                Progress progress = Progress.start("Re-scanning", STEPS)) {
            AtomicLong shown = new AtomicLong();
            Rescan rescan =
                    new Rescan(connection.cluster(), when.station, period, play -> print(play, period), share -> {
                        long steps = Math.round(share * STEPS);
                        progress.advance(steps - shown.getAndSet(steps));
                    });
            result = rescan.run(common.settings().createData());
        }
        result.warnings().forEach(warning -> System.err.println("note: " + warning));
        System.out.printf(
                Locale.ROOT,
                "Re-scanned %.1f h of audio: %d added, %d in the log already.%n",
                result.audioSeconds() / 3600,
                result.added(),
                result.known());
    }

    private static void print(Play play, Period period) {
        String line = play.start()
                        .truncatedTo(ChronoUnit.SECONDS)
                        .atZone(period.zone())
                        .toOffsetDateTime() + "  " + play.station() + "  "
                + play.track().displayName();
        System.out.println(Table.printable(line));
    }
}
