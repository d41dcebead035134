package org.spinwatch.cli.archive;

import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.rescan.Rescan;
import org.spinwatch.archive.rescan.RescanJob;
import org.spinwatch.archive.rescan.RescanJobs;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.Rescanned;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.ProgressDisplay;
import org.spinwatch.cli.console.StopSignal;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.plays.PeriodOptions;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.ReachOption;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.LogKeeper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spinwatch rescan}. */
@Command(
        name = "rescan",
        description = "Find newly added tracks in the archived audio. No play is logged twice.",
        footer = "%nCtrl-C stops it; the plays that it has added stay.",
        sortOptions = false)
public final class RescanCommand implements Callable<Integer> {
    private static final int STEPS = 1000;
    private static final long WATCH_MILLIS = 100;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Mixin
    private final PeriodOptions when = new PeriodOptions();

    @Option(names = "--track", paramLabel = "ID", description = "Log only this track's plays. Repeatable.")
    private List<String> tracks = new ArrayList<>();

    @Mixin
    private final ReachOption reach = new ReachOption();

    @Option(names = "--resume", description = "Carry on with the re-scan that was stopped or has crashed.")
    private boolean resume;

    @Option(names = "--stop", description = "Stop the re-scan that is running, in whichever process.")
    private boolean stop;

    @Override
    public Integer call() throws InterruptedException {
        var unused = when.checked(() -> scope(when.provisional()));
        try (Connection connection = common.connect()) {
            if (stop) {
                System.out.println(
                        stop(connection.cluster())
                                ? "Stopped. 'spinwatch rescan --resume' carries on."
                                : "No re-scan is running.");
                return 0;
            }
            Period period;
            try (LogKeeper keeper =
                    LogKeeper.caughtUp(connection.cluster(), common.settings().createData())) {
                period = when.period(keeper.log());
            }
            RescanScope scope = scope(period);
            Rescanned result = watch(
                    connection.cluster(),
                    new Rescan(connection.cluster(), scope, play -> print(play, period.zone()), share -> {}));
            result.warnings().forEach(warning -> System.err.println("note: " + warning));
            System.out.printf(
                    Locale.ROOT,
                    "Re-scanned %.1f h of audio: %d added, %d in the log already.%n",
                    result.audioSeconds() / 3600,
                    result.added(),
                    result.known());
            return 0;
        }
    }

    private @Nullable RescanScope scope(Period period) {
        if (!resume && !stop) {
            return new RescanScope(
                    when.station, period.from(), period.to(), period.zone(), Set.copyOf(tracks), reach.isWide());
        }
        if ((resume && stop) || when.station != null || period.hasStart() || period.hasEnd() || !tracks.isEmpty()) {
            throw new BadInputException(
                    (stop ? "--stop" : "--resume") + " is for the latest re-scan, and stands alone");
        }
        return null;
    }

    private Rescanned watch(Cluster cluster, Rescan rescan) throws InterruptedException {
        FutureTask<Rescanned> work =
                new FutureTask<>(() -> rescan.run(common.settings().createData()));
        Thread worker = new Thread(work, "rescan");
        try (StopSignal interrupt = new StopSignal();
                ProgressDisplay progress = ProgressDisplay.start("Re-scanning", STEPS)) {
            worker.start();
            long shown = 0;
            while (!work.isDone()) {
                if (interrupt.await(WATCH_MILLIS)) {
                    worker.interrupt();
                    worker.join();
                    if (rescan.job().isPresent()) {
                        stop(cluster);
                    }
                    throw new UserException("stopped. 'spinwatch rescan --resume' carries on");
                }
                Optional<RescanJob> job = rescan.job();
                long steps = Math.round(job.map(going -> going.done().share()).orElse(0.0) * STEPS);
                progress.remark(
                        job.map(RescanJob::pace).map(RescanCommand::words).orElse(""));
                progress.advance(steps - shown);
                shown = steps;
            }
            return work.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private static String words(RescanJob.Pace pace) {
        Long left = pace.secondsLeft();
        if (pace.yielding() || left == null) {
            return pace.yielding() ? "waiting for live matching" : "";
        }
        return (left < 100
                        ? left + " s"
                        : left < 6000 ? Math.round(left / 60.0) + " min" : Math.round(left / 3600.0) + " h")
                + " left";
    }

    private static boolean stop(Cluster cluster) {
        try (Offsets offsets = new Offsets(cluster);
                RescanJobs jobs = new RescanJobs(cluster, offsets)) {
            return jobs.stop();
        }
    }

    /** Prints a play that was found after it aired. */
    public static void print(PlayRecord play, ZoneId zone) {
        String line = play.start().truncatedTo(ChronoUnit.SECONDS).atZone(zone).toOffsetDateTime() + "  "
                + play.station() + "  " + play.track().displayName();
        System.out.println(TextTable.printable(line));
    }
}
