package org.spinwatch.stream;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.monitor.Outlet;
import org.spinwatch.stream.monitor.StationMonitor;
import org.spinwatch.stream.queue.Absence;
import org.spinwatch.stream.queue.AudioTrail;
import org.spinwatch.stream.queue.ChunkSource;
import org.spinwatch.stream.shard.ShardResult;

/**
 * Runs the monitors of one partition's stations. After each chunk the store holds all that is needed to carry on: the
 * monitor's state under {@code state/STATION}, and its {@link AudioTrail}. The monitors in memory are only a cache of
 * that, which is dropped whenever Streams closes the task, and so whenever a transaction is aborted.
 */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class MatchProcessor implements Processor<String, byte[], String, byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(MatchProcessor.class);
    private static final String STATE = "state/";
    private static final String AFTER_STATES = "state0";
    private static final Duration SWEEP = Duration.ofSeconds(1);

    private final MatchCatalog catalog;
    private final Absence absence;
    private final ChunkSource queue;
    private final MatchMeters meters;
    private final Outlet outlet;
    private final Map<String, AudioTrail> trails = new HashMap<>();
    private final Map<String, StationMonitor> monitors = new HashMap<>();
    private final Map<String, Long> heardMillis = new HashMap<>();
    private final List<Event> events = new ArrayList<>();
    private ProcessorContext<String, byte[]> context;
    private KeyValueStore<String, byte[]> store;
    private @Nullable Map<Long, ChunkSource.Entry> reread;

    MatchProcessor(MatchCatalog catalog, Absence absence, ChunkSource queue, MatchMeters meters, Outlet outlet) {
        this.queue = queue;
        this.outlet = outlet;
        this.catalog = catalog;
        this.absence = absence;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> newContext) {
        context = newContext;
        store = context.getStateStore(MatchTopology.STORE);
        long now = System.currentTimeMillis();
        try (KeyValueIterator<String, byte[]> states = store.range(STATE, AFTER_STATES)) {
            states.forEachRemaining(state -> heardMillis.put(state.key.substring(STATE.length()), now));
        }
        context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, time -> finishAbsentStations());
    }

    @Override
    public void process(Record<String, byte[]> record) {
        outlet.heard(context, match(record));
    }

    /** Returns a scout's claims. */
    private byte[] match(Record<String, byte[]> record) {
        String station = record.key();
        Chunk chunk;
        try {
            if (station == null || record.value() == null) {
                throw FormatException.corrupt("an audio chunk", "it has no station or no content");
            }
            chunk = Chunk.decode(record.value());
            StationMonitor.checkRate(chunk, catalog);
        } catch (FormatException e) {
            outlet.setAside(context, record, String.valueOf(e.getMessage()));
            return new byte[0];
        }
        StationMonitor monitor = monitors.computeIfAbsent(station, this::load);
        trail(station).moveTo(context.recordMetadata().orElseThrow().offset());
        List<byte[]> claims = new ArrayList<>();
        record.headers().headers(ShardResult.HEADER).forEach(header -> claims.add(header.value()));
        if (!attempt(station, monitor, () -> monitor.accept(chunk, claims))) {
            outlet.setAside(context, record, "the matcher failed on this chunk");
        }
        heardMillis.put(station, context.currentSystemTimeMs());
        meters.matched(station, chunk, monitor.hasDeadAir());
        commit(station, monitor);
        return monitor.takeClaims();
    }

    @Override
    public void close() {
        monitors.keySet().forEach(meters::forget);
        monitors.clear();
        trails.clear();
        reread = null;
        heardMillis.clear();
        events.clear();
    }

    private void finishAbsentStations() {
        int partition = context.taskId().partition();
        List<String> gone = heardMillis.entrySet().stream()
                .filter(heard -> absence.isGone(heard.getKey(), partition, heard.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        for (String station : gone) {
            StationMonitor monitor = monitors.computeIfAbsent(station, this::load);
            attempt(station, monitor, monitor::finish);
            commit(station, monitor);
            monitors.remove(station);
            trails.remove(station);
            heardMillis.remove(station);
            meters.forget(station);
        }
    }

    private AudioTrail trail(String station) {
        Map<Long, ChunkSource.Entry> chunks =
                reread != null ? reread : queue.read(context.taskId().partition(), AudioTrail.offsets(store));
        reread = chunks;
        return trails.computeIfAbsent(station, any -> new AudioTrail(store, station, chunks));
    }

    private StationMonitor load(String station) {
        AudioTrail trail = trail(station);
        StationMonitor monitor = new StationMonitor(station, catalog, trail, events::add);
        byte[] saved = store.get(STATE + station);
        try {
            if (saved != null) {
                monitor.restore(saved, trail);
            }
            return monitor;
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LOG.error("Starting afresh: {}", e.getMessage());
            meters.unreadable();
            monitor.abandon();
            return new StationMonitor(station, catalog, trail, events::add);
        }
    }

    /** A fault that one station's audio brings out would come back at every retry, and stop all the others. */
    private boolean attempt(String station, StationMonitor monitor, Runnable work) {
        try {
            work.run();
            return true;
        } catch (UserException
                | UncheckedIOException
                | IllegalStateException
                | org.apache.kafka.common.KafkaException e) {
            // The index or the store has failed, not the audio, which must wait for them.
            throw e;
        } catch (RuntimeException e) {
            LOG.error("The matcher of station {} failed, and starts afresh", station, e);
            monitor.abandon();
            return false;
        }
    }

    private void commit(String station, StationMonitor monitor) {
        store.put(STATE + station, monitor.save());
        events.forEach(event -> outlet.event(context, station, event));
        events.clear();
    }
}
