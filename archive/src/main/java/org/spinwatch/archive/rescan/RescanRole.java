package org.spinwatch.archive.rescan;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.playlog.LogKeeper;

/** Runs, stops and resumes re-scans in the background, and takes up one whose process has crashed. */
public final class RescanRole implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(RescanRole.class);
    private static final Duration STOP = Duration.ofSeconds(10);
    private static final Duration WATCH = Duration.ofSeconds(10);

    /** What was asked for does not fit the state of the latest re-scan. */
    public static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;

        Conflict(String message) {
            super(message);
        }
    }

    private final Cluster cluster;
    private final Path data;
    private final LogKeeper keeper;
    private final RescanJobs jobs;
    private final Worker watch = new Worker("rescan-watch", this::watch);

    /** What this process knows of the re-scan that it started last, until that has stored its job. */
    private volatile RescanStatus own = RescanStatus.ended("idle", null, null);

    private volatile Instant ownSince = Instant.EPOCH;
    private @Nullable Worker worker;

    public RescanRole(Cluster cluster, Path data, Offsets offsets, LogKeeper keeper) {
        this.cluster = cluster;
        this.data = data;
        this.keeper = keeper;
        jobs = new RescanJobs(cluster, offsets);
    }

    @Override
    public void start() {
        watch.start();
    }

    @Override
    public boolean ready() {
        return true;
    }

    /** A re-scan that fails is no failure of the role: its status says why. */
    @Override
    public Optional<Throwable> failure() {
        return watch.failure();
    }

    public RescanStatus status() {
        // Read first: while it says running, the log may lack the plays of a job that is done.
        RescanStatus here = own;
        Optional<RescanJob> job =
                jobs.latest().filter(latest -> latest.updated().isAfter(ownSince));
        boolean finishing = here.state().equals("running")
                && job.filter(latest -> latest.state() == RescanJob.State.DONE).isPresent();
        return finishing ? here : job.map(RescanStatus::of).orElse(here);
    }

    /** Resumes the latest re-scan if there is no scope. */
    public synchronized RescanStatus begin(@Nullable RescanScope scope) {
        if (own.state().equals("running")) {
            throw new Conflict("a re-scan is running already");
        }
        Optional<RescanJob> unfinished = jobs.latest().filter(job -> job.state() != RescanJob.State.DONE);
        if (scope == null && unfinished.isEmpty()) {
            throw new Conflict("there is no unfinished re-scan to resume");
        }
        RescanStatus started =
                RescanStatus.running(scope == null ? unfinished.get().done().share() : 0, null);
        ownSince = Instant.now();
        own = started;
        worker = new Worker("rescan", () -> run(scope));
        worker.start();
        return started;
    }

    private void run(@Nullable RescanScope scope) {
        try {
            Rescanned result =
                    new Rescan(cluster, scope, play -> {}, share -> own = RescanStatus.running(share, null)).run(data);
            keeper.syncPlays();
            own = RescanStatus.ended("done", result, null);
        } catch (RuntimeException | Error e) {
            if (Thread.currentThread().isInterrupted()) {
                own = new RescanStatus("failed", 0, null, "it was stopped", null, false, true, false);
            } else {
                LOG.warn("The re-scan failed", e);
                own = RescanStatus.ended(
                        "failed", null, e instanceof UserException ? e.getMessage() : "the server's log says why");
            }
        }
    }

    public synchronized RescanStatus stop() {
        boolean here = own.state().equals("running");
        endWorker();
        if (!jobs.stop() && !here) {
            throw new Conflict("no re-scan is running");
        }
        return status();
    }

    private void watch() throws InterruptedException {
        while (watch.pause(WATCH)) {
            adopt();
        }
    }

    private synchronized void adopt() {
        try {
            if (!own.state().equals("running")
                    && jobs.latest()
                            .filter(job -> job.abandoned(Instant.now())
                                    && job.updated().isAfter(ownSince))
                            .isPresent()) {
                LOG.info("Resuming a re-scan whose process has ended");
                begin(null);
            }
        } catch (RuntimeException e) {
            LOG.debug("Cannot tell whether a re-scan is to be resumed", e);
        }
    }

    private synchronized void endWorker() {
        if (worker != null) {
            worker.interrupt(STOP);
        }
    }

    /** A re-scan that is running here is left for the next dashboard to resume. */
    @Override
    public void close() {
        watch.interrupt(Duration.ZERO);
        endWorker();
        jobs.close();
    }
}
