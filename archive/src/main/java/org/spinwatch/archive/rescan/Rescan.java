package org.spinwatch.archive.rescan;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.rescan.RescanJob.Done;
import org.spinwatch.archive.rescan.RescanJob.Pace;
import org.spinwatch.archive.rescan.RescanJob.State;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.index.IndexStore;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.stream.monitor.MatchCatalog;

/**
 * One pass over the archive, on all cores. Three things keep it from doubling a play: it reads only audio that the live
 * matcher has committed; it holds what it finds against a log that has all of that audio's plays; and all re-scans share
 * one transactional id, so that starting one fences any other. Every few seconds it commits its plays together with how
 * far it has come, from where it resumes.
 */
public final class Rescan {
    private static final Duration STEP = Duration.ofSeconds(3);
    private static final int MAX_WARNINGS = 100;

    private final Cluster cluster;
    private final @Nullable RescanScope scope;
    private final Consumer<PlayRecord> listener;
    private final DoubleConsumer progress;

    /** Each station's plays of its latest slice. */
    private final Map<String, List<PlayRecord>> latest = new HashMap<>();

    private volatile @Nullable RescanJob stored;

    /**
     * Prepares a re-scan. It resumes an unfinished one of the same scope, unless the catalogue has changed since.
     *
     * @param scope null to resume the latest re-scan, whatever it was of
     * @param listener hears of each play that is added, once it is committed
     * @param progress hears the share that is done
     */
    public Rescan(
            Cluster cluster, @Nullable RescanScope scope, Consumer<PlayRecord> listener, DoubleConsumer progress) {
        this.cluster = cluster;
        this.scope = scope;
        this.listener = listener;
        this.progress = progress;
    }

    /** The job as it was last stored; empty until it has begun. */
    public Optional<RescanJob> job() {
        return Optional.ofNullable(stored);
    }

    /** Scans with the index and the play log in this data folder. If interrupted, it leaves the job as a crash would. */
    public Rescanned run(Path data) {
        try (KeptAudio kept = new KeptAudio(cluster);
                RescanJobs jobs = new RescanJobs(cluster, kept.offsets());
                LogKeeper keeper = LogKeeper.caughtUp(cluster, data);
                LatePlays log = new LatePlays(cluster, data, keeper, kept)) {
            long catalog = kept.offsets().ends(Topics.CATALOG).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            try (IndexStore index = LocalIndex.current(cluster, data)) {
                // A mistake must not stop the re-scan that runs.
                check(choose(jobs, catalog).scope(), keeper, index);
                TransactionalWriter writer = jobs.takeOver();
                try {
                    RescanJob job = choose(jobs, catalog);
                    store(writer, job.at(job.done(), null));
                    List<Slice> slices = Slice.plan(kept, job.scope(), job.done());
                    keeper.syncPlays();
                    Done done = scan(job, slices, kept, catalogOf(index, job.scope()), log, writer);
                    return new Rescanned(
                            (double) Math.round(done.seconds()), done.added(), done.known(), done.warningsInFull());
                } catch (RuntimeException e) {
                    noteFailure(writer, e);
                    throw e;
                } finally {
                    writer.close();
                }
            }
        } catch (KafkaException e) {
            throw new UserException(
                    (isFenced(e)
                                    ? "another re-scan has started, or this one was told to stop"
                                    : "the re-scan failed: " + e.getMessage())
                            + ". The " + job().map(job -> job.done().added()).orElse(0) + " plays that it added stay",
                    e);
        }
    }

    private RescanJob choose(RescanJobs jobs, long catalog) {
        Optional<RescanJob> unfinished = jobs.latest().filter(job -> job.state() != State.DONE);
        if (scope == null) {
            return unfinished.orElseThrow(() -> new UserException("there is no unfinished re-scan to resume"));
        }
        return unfinished
                .filter(job -> job.scope().equals(scope) && job.catalog() == catalog)
                .orElse(new RescanJob(scope, catalog, State.RUNNING, Instant.now(), Done.NOTHING, null, null));
    }

    private void check(RescanScope chosen, LogKeeper keeper, IndexStore index) {
        String station = chosen.station();
        if (station != null && keeper.log().stations().find(station).isEmpty()) {
            throw new UserException("there has never been a station '" + station + "'");
        }
        for (String track : chosen.tracks()) {
            if (scope != null && index.track(track).isEmpty()) {
                throw new UserException("there is no track '" + track + "' in the catalogue");
            }
        }
    }

    private static MatchCatalog catalogOf(IndexStore index, RescanScope scope) {
        MatchCatalog all = MatchCatalog.of(index);
        try {
            return scope.wideReach() ? new MatchCatalog(all.scheme().withWideReach(), all.index(), all.tracks()) : all;
        } catch (UnsupportedOperationException e) {
            throw new UserException("wide reach: " + e.getMessage(), e);
        }
    }

    private Done scan(
            RescanJob job,
            List<Slice> slices,
            KeptAudio kept,
            MatchCatalog catalog,
            LatePlays log,
            TransactionalWriter writer) {
        double ahead = slices.stream().mapToDouble(Slice::seconds).sum();
        double total = job.done().seconds() + ahead;
        RightOfWay way = new RightOfWay(kept.offsets());
        long began = System.nanoTime();
        Done done = job.done();
        try (SlicePool pool = new SlicePool(slices, slice -> slice.scan(kept, catalog, job.scope(), way::pass))) {
            try {
                way.look();
                while (!pool.isDone()) {
                    List<SlicePool.Scanned> scanned = pool.gather(STEP);
                    boolean yielding = !pool.isDone() && way.look();
                    Done before = done;
                    double gone = before.seconds() - job.done().seconds() + seconds(scanned);
                    double elapsed = (System.nanoTime() - began) / 1e9;
                    Pace pace = new Pace(gone == 0 ? null : Math.round(elapsed * (ahead - gone) / gone), yielding);
                    LatePlays.Outcome outcome = log.log(
                            unseen(scanned, job.scope()),
                            scanned.stream()
                                    .flatMap(next -> next.plays().stream())
                                    .toList(),
                            null,
                            writer,
                            judged -> List.of(job.at(after(before, scanned, judged, total, job.scope()), pace)
                                    .toRecord()));
                    done = after(before, scanned, outcome, total, job.scope());
                    stored = job.at(done, pace);
                    outcome.added().forEach(listener);
                    progress.accept(done.share());
                }
            } finally {
                way.cancel();
            }
        }
        if (total == 0) {
            String none = "The archive has no audio of that time that the live matcher has been through.";
            done = new Done(done.hour(), done.station(), 0, 0, 0, 0, List.of(none), 1);
        }
        store(writer, job.at(done, null).ended(State.DONE, null));
        return done;
    }

    /** The slices' plays of the scope's tracks, less those that a station's previous slice has given. */
    private List<PlayRecord> unseen(List<SlicePool.Scanned> scanned, RescanScope scope) {
        List<PlayRecord> plays = new ArrayList<>();
        for (SlicePool.Scanned next : scanned) {
            LoggedAirings seen = new LoggedAirings();
            latest.getOrDefault(next.slice().station(), List.of()).forEach(seen::addFound);
            next.plays().stream()
                    .filter(play -> isWanted(play, scope) && !seen.has(play))
                    .forEach(plays::add);
            latest.put(next.slice().station(), next.plays());
        }
        return plays;
    }

    private static boolean isWanted(PlayRecord play, RescanScope scope) {
        return scope.tracks().isEmpty()
                || scope.tracks().contains(play.track().id())
                || play.alternatives().stream().anyMatch(scope.tracks()::contains);
    }

    private static Done after(
            Done before, List<SlicePool.Scanned> scanned, LatePlays.Outcome outcome, double total, RescanScope scope) {
        Slice last = scanned.isEmpty() ? null : scanned.get(scanned.size() - 1).slice();
        List<String> warnings = new ArrayList<>(before.warnings());
        List<String> more = outcome.warnings(scope.zone());
        more.stream().limit(Math.max(0, MAX_WARNINGS - warnings.size())).forEach(warnings::add);
        return new Done(
                last == null ? before.hour() : last.hour(),
                last == null ? before.station() : last.station(),
                before.seconds() + seconds(scanned),
                total,
                before.added() + outcome.added().size(),
                before.known() + outcome.known().size(),
                warnings,
                before.warningCount() + more.size());
    }

    private static double seconds(List<SlicePool.Scanned> scanned) {
        return scanned.stream().mapToDouble(next -> next.slice().seconds()).sum();
    }

    private void store(TransactionalWriter writer, RescanJob job) {
        RescanJobs.store(writer, job);
        stored = job;
    }

    /** Where Kafka is what failed, the job stays as it is, and is resumed like one that crashed. */
    private void noteFailure(TransactionalWriter writer, RuntimeException failure) {
        RescanJob job = stored;
        boolean kafka = failure instanceof KafkaException || failure.getCause() instanceof KafkaException;
        if (job != null && !kafka && !Thread.currentThread().isInterrupted()) {
            String why = failure instanceof UserException ? failure.getMessage() : "the server's log says why";
            try {
                store(writer, job.ended(State.FAILED, why));
            } catch (KafkaException | IllegalStateException e) {
                failure.addSuppressed(e);
            }
        }
    }

    private static boolean isFenced(KafkaException e) {
        return Stream.of(e, e.getCause())
                .anyMatch(cause ->
                        cause instanceof ApplicationRecoverableException || cause instanceof InvalidTxnStateException);
    }
}
