package org.spinwatch.playlog;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Topics;

/** A play log's file, and the ways to question it. Thread-safe; several processes may hold the same file. */
public final class PlayLog implements AutoCloseable {
    static final List<String> TOPICS = List.of(Topics.PLAYS, Topics.HEALTH, Topics.CATALOG, Topics.STATIONS);

    private final LogDatabase database;

    /** Opens the file, or makes an empty one. */
    public PlayLog(Path file) {
        database = new LogDatabase(file);
    }

    /** Stores records together with their offsets, or neither. One that cannot be read is set aside. */
    public void apply(List<ConsumerRecord<String, byte[]>> records) {
        database.write(sql -> Projection.apply(sql, records));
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
