package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.rescan.RescanJob;
import org.spinwatch.archive.rescan.RescanJobs;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.Rescanned;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.dashboard.Services;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.PlayFilter;

/** Starts, stops and resumes re-scans, and tells how the cluster's latest is going. Takes up one that has crashed. */
final class RescanRoutes implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RescanRoutes.class);
    private static final Duration STOP = Duration.ofSeconds(10);
    private static final long WATCH_SECONDS = 10;
    private static final int MAX_TRACKS = 5_000;

    record Scope(
            @Nullable String station,
            @Nullable String from,
            @Nullable String to,
            @Nullable String tz,
            @Nullable List<String> tracks,
            @Nullable String reach) {}

    /**
     * The state is {@code idle}, {@code running}, {@code done} or {@code failed}. One that was stopped counts as failed,
     * so that a client which waits for either end stops waiting.
     */
    record Status(
            String state,
            double progress,
            @Nullable Rescanned result,
            @Nullable String error,
            @Nullable Long secondsLeft,
            boolean yielding,
            boolean stopped,
            boolean resumable) {
        static Status running(double share, RescanJob.@Nullable Pace pace) {
            Long left = pace == null ? null : pace.secondsLeft();
            return new Status("running", share, null, null, left, pace != null && pace.yielding(), false, false);
        }

        static Status ended(String state, @Nullable Rescanned result, @Nullable String error) {
            return new Status(state, result == null ? 0 : 1, result, error, null, false, false, false);
        }

        static Status of(RescanJob job) {
            RescanJob.Done done = job.done();
            return switch (job.state()) {
                case RUNNING -> running(done.share(), job.pace());
                case STOPPED -> new Status("failed", done.share(), null, "it was stopped", null, false, true, true);
                case FAILED -> new Status("failed", done.share(), null, job.error(), null, false, false, true);
                case DONE ->
                    ended(
                            "done",
                            new Rescanned(
                                    (double) Math.round(done.seconds()),
                                    done.added(),
                                    done.known(),
                                    done.warningsInFull()),
                            null);
            };
        }
    }

    private final LogKeeper keeper;
    private final Services services;
    private final RescanJobs jobs;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "rescan-watch");
        thread.setDaemon(true);
        return thread;
    });

    /** What this process knows of the re-scan that it started last, until that has stored its job. */
    private volatile Status own = Status.ended("idle", null, null);

    private volatile Instant ownSince = Instant.EPOCH;
    private @Nullable Thread worker;

    RescanRoutes(Cluster cluster, Offsets offsets, LogKeeper keeper, Services services) {
        this.keeper = keeper;
        this.services = services;
        jobs = new RescanJobs(cluster, offsets);
        var unused = watch.scheduleWithFixedDelay(this::adopt, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
    }

    void addTo(Routes routes) {
        routes.api("GET", "/rescan", request -> request.json(status()));
        routes.api("POST", "/rescan", request -> request.json(202, start(scope(request.body(Scope.class)))));
        routes.api("POST", "/rescan/resume", request -> request.json(202, start(null)));
        routes.api("POST", "/rescan/stop", request -> request.json(stop()));
    }

    private Status status() {
        // Read first: while it says running, the log may lack the plays of a job that is done.
        Status here = own;
        Optional<RescanJob> job =
                jobs.latest().filter(latest -> latest.updated().isAfter(ownSince));
        boolean finishing = here.state.equals("running")
                && job.filter(latest -> latest.state() == RescanJob.State.DONE).isPresent();
        return finishing ? here : job.map(Status::of).orElse(here);
    }

    private RescanScope scope(Scope asked) {
        Period period = Period.parse(asked.from(), asked.to(), Period.zone(requireNonNullElse(asked.tz(), "UTC")));
        String station = asked.station();
        keeper.log().stations().check(PlayFilter.of(period).onStation(station));
        List<String> tracks = requireNonNullElse(asked.tracks(), List.of());
        if (tracks.size() > MAX_TRACKS || tracks.stream().anyMatch(Objects::isNull)) {
            throw new Problem(400, "tracks: give at most " + MAX_TRACKS + " ids, or none for all tracks");
        }
        if (!tracks.isEmpty()) {
            keeper.follower().sync();
        }
        for (String track : tracks) {
            if (keeper.log().tracks().find(track).isEmpty()) {
                throw new Problem(400, "tracks: there is no track '" + track + "'");
            }
        }
        String reach = requireNonNullElse(asked.reach(), "normal");
        if (!reach.equals("normal") && !reach.equals("wide")) {
            throw new Problem(400, "reach: '" + reach + "' is not one of normal, wide");
        }
        return new RescanScope(
                station, period.from(), period.to(), period.zone(), Set.copyOf(tracks), reach.equals("wide"));
    }

    /** Resumes the latest re-scan if there is no scope. */
    private synchronized Status start(@Nullable RescanScope scope) {
        if (own.state.equals("running")) {
            throw new Problem(409, "a re-scan is running already");
        }
        Optional<RescanJob> unfinished = jobs.latest().filter(job -> job.state() != RescanJob.State.DONE);
        if (scope == null && unfinished.isEmpty()) {
            throw new Problem(409, "there is no unfinished re-scan to resume");
        }
        Status started = Status.running(scope == null ? unfinished.get().done().share() : 0, null);
        ownSince = Instant.now();
        own = started;
        worker = new Thread(() -> run(scope), "rescan");
        worker.setDaemon(true);
        worker.start();
        return started;
    }

    private void run(@Nullable RescanScope scope) {
        try {
            Rescanned result = services.rescan(scope, share -> own = Status.running(share, null));
            keeper.syncPlays();
            own = Status.ended("done", result, null);
        } catch (RuntimeException | Error e) {
            if (Thread.currentThread().isInterrupted()) {
                own = new Status("failed", 0, null, "it was stopped", null, false, true, false);
            } else {
                LOG.warn("The re-scan failed", e);
                own = Status.ended(
                        "failed", null, e instanceof UserException ? e.getMessage() : "the server's log says why");
            }
        }
    }

    private synchronized Status stop() {
        boolean here = own.state.equals("running");
        endWorker();
        if (!jobs.stop() && !here) {
            throw new Problem(409, "no re-scan is running");
        }
        return status();
    }

    private synchronized void adopt() {
        try {
            if (!own.state.equals("running")
                    && jobs.latest()
                            .filter(job -> job.abandoned(Instant.now())
                                    && job.updated().isAfter(ownSince))
                            .isPresent()) {
                LOG.info("Resuming a re-scan whose process has ended");
                start(null);
            }
        } catch (RuntimeException e) {
            LOG.debug("Cannot tell whether a re-scan is to be resumed", e);
        }
    }

    private synchronized void endWorker() {
        if (worker != null) {
            worker.interrupt();
            try {
                worker.join(STOP.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A re-scan that is running here is left for the next dashboard to resume. */
    @Override
    public void close() {
        watch.shutdownNow();
        endWorker();
        jobs.close();
    }
}
