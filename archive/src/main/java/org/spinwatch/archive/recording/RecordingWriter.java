package org.spinwatch.archive.recording;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.spinwatch.archive.rescan.LatePlays;
import org.spinwatch.archive.rescan.StationScan;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.core.time.Stretches;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;

/**
 * Writes what a station's recordings bring: first the audio, then the plays' evidence, and last the plays in one
 * transaction with the {@code station.recorded} of their time. After a crash, time without that event is matched again,
 * and audio that the archive has is not stored again. Making one stops any other of the station, in any process.
 */
final class RecordingWriter implements AutoCloseable {
    /** Readers of the log wait this long for the transaction of a process that was killed. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(15);

    /** Of a longer play, only so much before a seam is matched again. */
    private static final Duration LONGEST_LEAD = Duration.ofHours(1);

    private final String station;
    private final LogKeeper keeper;
    private final Consumer<LatePlays.Outcome> listener;
    private final TransactionalWriter events;
    private final AudioWriter writer;
    private final LatePlays plays;
    private final Compressor compressor;
    private final Stretches unkept;

    /** The listener hears what became of plays, once that is committed. */
    RecordingWriter(
            Cluster cluster,
            Path data,
            String station,
            LogKeeper keeper,
            KeptAudio kept,
            Consumer<LatePlays.Outcome> listener) {
        this.station = station;
        this.keeper = keeper;
        this.listener = listener;
        String name = "recording." + Ids.of(station);
        writer = new AudioWriter(cluster, AudioTier.RECORDED, name + ".audio");
        try {
            events = new TransactionalWriter(cluster, "recording", "spinwatch." + name, TRANSACTION_TIMEOUT);
        } catch (RuntimeException e) {
            writer.close();
            throw e;
        }
        plays = new LatePlays(cluster, data, keeper, kept);
        compressor = new Compressor(block -> writer.add(station, block));
        try {
            kept.settle();
            unkept = new Stretches(Stretch.ALWAYS.without(
                    kept.stretches(station, Instant.EPOCH, Stretch.ALWAYS.end()).getOrDefault(station, List.of())));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Where matching must begin, so that the plays which the log has around a time are heard from their start. */
    Instant lead(Instant time) {
        Instant near = time.minus(StationScan.MARGIN);
        List<Instant> starts = new ArrayList<>(List.of(near));
        Period before = new Period(time.minus(LONGEST_LEAD), time, ZoneOffset.UTC);
        keeper.log().plays().each(PlayFilter.of(before).onStation(station), LoggedPlays.Rejected.EXCLUDE, logged -> {
            Instant end = logged.play().end();
            if (end == null || end.isAfter(near)) {
                starts.add(logged.play().start());
            }
        });
        return starts.stream().min(Comparator.naturalOrder()).orElseThrow().minus(StationScan.MARGIN);
    }

    void keep(Chunk chunk) {
        unkept.partsOf(chunk).forEach(compressor::accept);
        if (writer.full()) {
            writer.commit();
        }
    }

    /** Logs new time and its plays. {@code around} are all that were found in it and beside it. */
    void log(Stretch fresh, List<PlayRecord> own, List<PlayRecord> around) {
        compressor.flush();
        writer.commit();
        Event recorded = Event.Health.recorded(station, fresh.start(), fresh.end());
        listener.accept(plays.log(own, around, fresh, events, outcome -> List.of(recorded.toRecord())));
    }

    @Override
    public void close() {
        plays.close();
        writer.close();
        events.close();
    }
}
