package org.spinwatch.playlog;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.core.time.Span;

/** A play log's file, and the ways to question it. Thread-safe; several processes may hold the same file. */
public final class PlayLog implements AutoCloseable {
    static final List<String> TOPICS = List.of(Topics.PLAYS, Topics.HEALTH, Topics.CATALOG, Topics.STATIONS);

    private final LogDatabase database;

    /** Opens the file, or makes an empty one. */
    public PlayLog(Path file) {
        database = new LogDatabase(file);
    }

    /** Stores records together with their offsets, or neither. A corrupt one is set aside; one that is too new throws. */
    public void apply(List<ConsumerRecord<String, byte[]>> records) {
        database.write(sql -> Projection.apply(sql, records));
    }

    /** Goes back for the records that an earlier release passed over as too new. */
    void rewindToTooNew() {
        if (database.read(Projection::hasSkippedTooNew)) {
            database.write(Projection::rewindToTooNew);
        }
    }

    /** How far it has read each partition. */
    Map<TopicPartition, Bookmark> bookmarks() {
        return database.read(Projection::bookmarks);
    }

    /** How many play and health events could not be read. */
    public long unreadableEvents() {
        return database.read(sql ->
                        sql.number("SELECT count(*) FROM set_aside WHERE topic IN (?, ?)", Topics.PLAYS, Topics.HEALTH))
                .orElseThrow();
    }

    LogDatabase database() {
        return database;
    }

    public LoggedPlays plays() {
        return new LoggedPlays(database);
    }

    public AirplayTotals airplay() {
        return new AirplayTotals(database);
    }

    public StationHealth stations() {
        return new StationHealth(database, plays());
    }

    /**
     * The log as bookings and playlists see it.
     *
     * @param newestAudio how far each station's audio reaches
     * @param unmatched the time whose audio is not matched yet
     * @param unnamed gives the airings of discovered items
     */
    public AirplayView view(
            Instant now,
            Function<String, Instant> newestAudio,
            List<Interval> unmatched,
            BiFunction<String, Interval, List<AirplayView.Unnamed>> unnamed) {
        return new LoggedAir(database, now, (station, time) -> gaps(station, time, newestAudio, unmatched), unnamed);
    }

    /** The plays of a chart. Takes how far each station's audio reaches. */
    public Spins spins(PlayFilter filter, Function<String, Instant> newestAudio) {
        stations().check(filter);
        return new LoggedSpins(database, filter, (station, time) -> gaps(station, time, newestAudio, List.of()));
    }

    private Gaps gaps(String station, Interval time, Function<String, Instant> newestAudio, List<Interval> more) {
        List<Interval> gaps = new ArrayList<>(more);
        Span span = new Span(Instant.ofEpochMilli(time.from()), Instant.ofEpochMilli(time.to()));
        for (Span gap : stations().gaps(station, span, newestAudio.apply(station))) {
            gaps.add(new Interval(gap.start().toEpochMilli(), gap.end().toEpochMilli()));
        }
        return new Gaps(gaps);
    }

    public Tracks tracks() {
        return new Tracks(database);
    }

    public RecentEvents feed() {
        return new RecentEvents(database);
    }

    @Override
    public void close() {
        database.close();
    }
}
