package org.spinwatch.reports.verify.campaign;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.Codes;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.reports.verify.bookings.BookingChecker;

/**
 * Judges the campaigns again and again, and writes an event for each spot that is missed. It keeps nothing of its own:
 * the events are its memory. Two that run at once may both write one, under the same id.
 */
public final class MissWatcher implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(MissWatcher.class);
    private static final Duration LEAST_PAUSE = Duration.ofSeconds(20);
    /** It rests this many times as long as a round took, so that large campaigns cannot take the processor. */
    private static final int REST = 20;

    private final Cluster cluster;
    private final Supplier<AirplayView> air;
    private final Worker worker = new Worker("campaigns", this::run);
    private Set<String> suspects = Set.of();
    private @Nullable Set<String> told;

    /** Takes the source of an up-to-date view of the air. */
    public MissWatcher(Cluster cluster, Supplier<AirplayView> air) {
        this.cluster = cluster;
        this.air = air;
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void start() {
        worker.start();
    }

    /**
     * Judges every campaign once. An alert cannot be taken back, so a spot must be missed in two rounds running: by
     * then an outage that was just beginning has been reported.
     */
    public void round() {
        Map<String, Event.Missed> missed = new LinkedHashMap<>();
        AirplayView view = null;
        for (Campaign campaign : (Iterable<Campaign>) new Campaigns(cluster).all()::iterator) {
            view = view == null ? air.get() : view;
            try {
                misses(campaign.id(), BookingChecker.verify(campaign.bookings(), view))
                        .forEach(event -> missed.put(event.id(), event));
            } catch (UserException e) {
                LOG.warn("Campaign {} cannot be judged: {}", campaign.id(), e.getMessage());
            }
        }
        List<Event.Missed> fresh = missed.values().stream()
                .filter(event -> suspects.contains(event.id()) && !told().contains(event.id()))
                .toList();
        if (!fresh.isEmpty()) {
            cluster.send(fresh.stream().map(Event::toRecord).toList());
            fresh.forEach(event -> told().add(event.id()));
        }
        suspects = missed.keySet();
    }

    /** An id follows from what was promised and not from the row, so that it outlasts an edit of the sheet. */
    private static List<Event.Missed> misses(String campaign, Verification result) {
        List<Event.Missed> events = new ArrayList<>();
        Map<String, Integer> alike = new HashMap<>();
        for (SpotResult verdict : result.verdicts()) {
            if (verdict.status() == Status.MISSED) {
                Promise promise = requireNonNull(verdict.promise());
                Track track = requireNonNull(promise.track());
                String spot = Ids.of(campaign, verdict.station(), Codes.letters(promise.code()), promise.when());
                events.add(new Event.Missed(
                        Ids.of(spot, alike.merge(spot, 1, Integer::sum)),
                        campaign,
                        promise.line(),
                        verdict.station(),
                        promise.code(),
                        track,
                        promise.when(),
                        promise.details().rate(),
                        Instant.ofEpochSecond(promise.starts().to() / 1000),
                        result.time().truncatedTo(ChronoUnit.MILLIS)));
            }
        }
        return events;
    }

    private Set<String> told() {
        if (told == null) {
            Set<String> ids = new HashSet<>();
            try (Follower follower = Follower.start(
                    cluster,
                    "spots",
                    List.of(Topics.SPOTS),
                    Map.of(),
                    records -> records.forEach(record -> note(record, ids)))) {
                follower.awaitCaughtUp();
            }
            told = ids;
        }
        return told;
    }

    private static void note(ConsumerRecord<String, byte[]> record, Set<String> ids) {
        try {
            ids.add(Event.decode(requireNonNullElse(record.value(), new byte[0]))
                    .id());
        } catch (FormatException e) {
            LOG.warn("Passing over offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
        }
    }

    private void run() throws InterruptedException {
        for (long took = 0; worker.pause(Duration.ofNanos(Math.max(LEAST_PAUSE.toNanos(), REST * took))); ) {
            long began = System.nanoTime();
            try {
                round();
                took = System.nanoTime() - began;
            } catch (RuntimeException e) {
                took = 0;
                suspects = Set.of();
                if (worker.active()) {
                    LOG.warn("The campaigns could not be judged, and will be again: {}", e.toString());
                }
            }
        }
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
    }
}
