package org.spinwatch.archive.rescan;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.dashboard.Services.Rescanned;
import org.spinwatch.dashboard.archive.Archive;
import org.spinwatch.dashboard.archive.ChunkReader;
import org.spinwatch.dashboard.log.LogKeeper;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.dashboard.log.PlayFilter;
import org.spinwatch.dashboard.log.PlayLog;
import org.spinwatch.dashboard.log.Plays;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Event;
import org.spinwatch.events.Play;
import org.spinwatch.events.Topics;
import org.spinwatch.events.UserException;
import org.spinwatch.index.IndexStore;
import org.spinwatch.stream.Catalog;
import org.spinwatch.stream.MatcherRole;

/**
 * One pass over the archive, on the calling thread. Three things keep it from doubling a play: it reads only audio that
 * the live matcher has committed; it holds what it finds against a log that has all of that audio's plays; and all
 * re-scans share one transactional id, so that starting one fences any other.
 */
public final class Rescan {
    private static final Duration LONGEST_PLAY = Duration.ofDays(1);
    private static final int MAX_WARNINGS = 100;

    private final Cluster cluster;
    private final @Nullable String station;
    private final Period period;
    private final Consumer<Play> listener;
    private final DoubleConsumer progress;
    private final List<String> warnings = new ArrayList<>();
    private double seconds;
    private int added;
    private int known;

    /**
     * Prepares to scan one station, or all if it is null.
     *
     * @param listener hears of each play that is added, once it is committed
     * @param progress hears the share that is done
     */
    public Rescan(
            Cluster cluster,
            @Nullable String station,
            Period period,
            Consumer<Play> listener,
            DoubleConsumer progress) {
        this.cluster = cluster;
        this.station = station;
        this.period = period;
        this.listener = listener;
        this.progress = progress;
    }

    /** Scans with the index and the play log in this data folder. */
    public Rescanned run(Path data) {
        Producer<String, byte[]> producer = cluster.producer("rescan", Map.of("transactional.id", "spinwatch.rescan"));
        try (LogKeeper keeper = LogKeeper.caughtUp(cluster, data);
                IndexStore index = LocalIndex.current(cluster, data)) {
            if (station != null && keeper.log().stations().find(station).isEmpty()) {
                throw new UserException("there has never been a station '" + station + "'");
            }
            producer.initTransactions();
            Map<TopicPartition, Long> matched = matchedOffsets();
            keeper.syncPlays();
            int done = 0;
            for (Map.Entry<TopicPartition, Long> end : matched.entrySet()) {
                int before = done++;
                try (ChunkReader reader = new ChunkReader(
                        cluster, end.getKey(), period.from().minus(StationRescan.MARGIN), end.getValue())) {
                    scan(
                            reader,
                            Catalog.of(index),
                            keeper.log(),
                            producer,
                            () -> progress.accept((before + reader.progress()) / matched.size()));
                }
            }
        } catch (KafkaException e) {
            boolean fenced = e instanceof ApplicationRecoverableException
                    || e.getCause() instanceof ApplicationRecoverableException;
            throw new UserException(
                    (fenced
                                    ? "another re-scan has started, so this one stops"
                                    : "the re-scan failed: " + e.getMessage())
                            + ". The " + added + " plays that it added stay",
                    e);
        } finally {
            producer.close(Duration.ZERO);
        }
        if (seconds == 0) {
            warnings.add("The archive has no audio of that time that the live matcher has been through.");
        }
        List<String> shown = new ArrayList<>(warnings.subList(0, Math.min(MAX_WARNINGS, warnings.size())));
        if (warnings.size() > MAX_WARNINGS) {
            shown.add("There are " + (warnings.size() - MAX_WARNINGS) + " more such warnings.");
        }
        return new Rescanned(Math.round(seconds), added, known, shown);
    }

    /** How far the live matcher has come in each partition that is to be read. */
    private Map<TopicPartition, Long> matchedOffsets() {
        Map<TopicPartition, Long> matched = new TreeMap<>(Comparator.comparing(TopicPartition::partition));
        Admin admin = cluster.admin();
        try (Archive archive = new Archive(cluster)) {
            TopicPartition only = station == null ? null : archive.partitionOf(station);
            cluster.await(admin.listConsumerGroupOffsets(MatcherRole.APPLICATION_ID)
                            .partitionsToOffsetAndMetadata())
                    .forEach((partition, committed) -> {
                        if (committed != null
                                && partition.topic().equals(Topics.AUDIO)
                                && (only == null || only.equals(partition))) {
                            matched.put(partition, committed.offset());
                        }
                    });
            return matched;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private void scan(
            ChunkReader reader, Catalog catalog, PlayLog log, Producer<String, byte[]> producer, Runnable advanced) {
        Instant began = Instant.now();
        Instant reached = Instant.EPOCH;
        Map<String, StationRescan> stations = new HashMap<>();
        for (Optional<ChunkReader.Heard> next = reader.next(); next.isPresent(); next = reader.next()) {
            ChunkReader.Heard heard = next.get();
            reached = heard.chunk().time();
            if (station == null || station.equals(heard.station())) {
                stations.computeIfAbsent(heard.station(), id -> {
                            LoggedAirings logged = logged(log, id, heard.chunk().time());
                            return new StationRescan(id, catalog, period, play -> take(play, logged, producer));
                        })
                        .accept(heard.chunk());
            }
            advanced.run();
            if (reached.isAfter(period.to().plus(ChunkReader.DISORDER))
                    && stations.values().stream().noneMatch(StationRescan::hasOpenPlay)) {
                break;
            }
        }
        Instant noMoreAudioUntil = reader.stopsEarly() ? reached.minus(ChunkReader.DISORDER) : began;
        stations.forEach((id, rescan) -> {
            rescan.finishIfGone(noMoreAudioUntil);
            seconds += rescan.seconds();
        });
    }

    private LoggedAirings logged(PlayLog log, String id, Instant firstChunk) {
        LoggedAirings logged = new LoggedAirings();
        Period around = new Period(firstChunk.minus(LONGEST_PLAY), period.to().plus(LONGEST_PLAY), period.zone());
        log.plays().each(PlayFilter.of(around).onStation(id), Plays.Rejected.INCLUDE, logged::add);
        return logged;
    }

    private void take(Play play, LoggedAirings logged, Producer<String, byte[]> producer) {
        if (logged.has(play)) {
            known++;
            return;
        }
        Optional<String> rival = logged.rival(play);
        if (rival.isPresent()) {
            warnings.add("Held back " + play.track().id() + " on " + play.station() + " at "
                    + play.start()
                            .truncatedTo(ChronoUnit.SECONDS)
                            .atZone(period.zone())
                            .toOffsetDateTime()
                    + ": the log has " + rival.get() + " there. If that is wrong, reject it and re-scan.");
            return;
        }
        producer.beginTransaction();
        var unused = producer.send(new Event.Played(play).toRecord()); // The commit throws if this fails.
        producer.commitTransaction();
        added++;
        listener.accept(play);
    }
}
