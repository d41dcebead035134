package org.spinwatch.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.GroupMember;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

/** An ingest worker: listens to its share of the stations, as the stations topic and its consumer group decide. */
public final class IngestRole implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(IngestRole.class);
    private static final Duration TICK = Duration.ofMillis(200);
    private static final Duration STATIONS_STOP = Duration.ofSeconds(2);
    private static final Duration LEAVE = Duration.ofSeconds(2);
    private static final Duration STOP = Duration.ofSeconds(15);

    private record Listed(Station station, int partition) {}

    private final Cluster cluster;
    private final int sampleRate;
    private final long bufferBytes;
    private final MeterRegistry registry;
    private final @Nullable Path folder;
    private final Map<String, Listed> listed = new ConcurrentHashMap<>();
    private final Map<String, StationReader> readers = new ConcurrentHashMap<>();
    private final Worker worker = new Worker("ingest", this::run);
    private volatile boolean ready;

    /**
     * Holds up to {@code bufferBytes} of audio in memory while the broker is away. A worker that keeps its identity in
     * {@code folder} takes its stations back at once after a kill.
     */
    public IngestRole(
            Cluster cluster, int sampleRate, long bufferBytes, MeterRegistry registry, @Nullable Path folder) {
        this.folder = folder;
        this.cluster = cluster;
        this.sampleRate = sampleRate;
        this.bufferBytes = bufferBytes;
        this.registry = registry;
    }

    @Override
    public void start() {
        worker.start();
    }

    /** Whether it knows its stations. They need not be up. */
    @Override
    public boolean ready() {
        return ready;
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.stop(STOP);
    }

    private void run() throws InterruptedException {
        try (Follower list = Follower.start(cluster, "stations", List.of(Topics.STATIONS), Map.of(), this::note)) {
            AudioFile.preload();
            ChunkOutbox outbox = new ChunkOutbox(cluster, bufferBytes, registry);
            // Whoever has a station's partition listens to it.
            // Under its old id, a worker need not wait for its old session to end.
            GroupMember membership = new GroupMember(
                    cluster,
                    "ingest",
                    "spinwatch-ingest",
                    Topics.STATIONS,
                    folder == null ? Map.of() : Map.of("group.instance.id", Ids.keptIn(folder)));
            try (Supervisor supervisor = new Supervisor(readers.values(), step -> membership.wake())) {
                while (worker.active()) {
                    work(list, membership, outbox);
                    list.failure().or(outbox::failure).or(supervisor::failure).ifPresent(worker::fail);
                }
            } finally {
                ready = false;
                stop(List.copyOf(readers.values()));
                outbox.close();
                membership.leave(LEAVE);
            }
        } catch (KafkaException e) {
            throw new UserException("ingest cannot work with Kafka: " + e.getMessage(), e);
        }
    }

    private void work(Follower list, GroupMember membership, ChunkOutbox outbox) throws InterruptedException {
        try {
            Set<Integer> partitions = membership.poll(TICK);
            if (list.caughtUp() && membership.joined()) {
                reconcile(partitions, outbox);
                ready = true;
            }
        } catch (RetriableException e) {
            LOG.debug("Waiting for the broker", e);
        }
    }

    private void note(List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            if (record.key() == null) {
                continue;
            }
            try {
                listed.compute(
                        record.key(),
                        (id, old) -> record.value() == null
                                ? null
                                : new Listed(Station.decode(record.value()), record.partition()));
            } catch (FormatException e) {
                LOG.warn("Passing over station {}: {}", record.key(), e.getMessage());
            }
        }
    }

    private void reconcile(Set<Integer> partitions, ChunkOutbox outbox) throws InterruptedException {
        Map<String, Station> wanted = new HashMap<>();
        listed.values().stream()
                .filter(entry -> partitions.contains(entry.partition())
                        && entry.station().hasUrl())
                .forEach(entry -> wanted.put(entry.station().id(), entry.station()));
        List<StationReader> unwanted = new ArrayList<>();
        for (StationReader reader : readers.values()) {
            Station station = wanted.get(reader.station().id());
            if (station == null || !station.url().equals(reader.station().url())) {
                unwanted.add(reader);
            }
        }
        stop(unwanted);
        for (Station station : wanted.values()) {
            if (!readers.containsKey(station.id())) {
                StationReader reader = new StationReader(station, sampleRate, outbox::offer, registry);
                readers.put(station.id(), reader);
                reader.start();
            }
        }
    }

    private void stop(List<StationReader> stopping) throws InterruptedException {
        stopping.forEach(StationReader::stop);
        long began = System.nanoTime();
        for (StationReader reader : stopping) {
            readers.remove(reader.station().id());
            reader.awaitStop(STATIONS_STOP.minusNanos(System.nanoTime() - began));
        }
    }
}
