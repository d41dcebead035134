package org.spinwatch.playlog;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;

/** Turns one batch of records into rows, within the transaction that also stores their offsets. */
final class Projection {
    private static final Logger LOG = LoggerFactory.getLogger(Projection.class);

    private static final String PUT_PLAY = """
            INSERT INTO plays (n, id, station, track, start, until, offset_seconds, matched_seconds, coverage, speed,
                pitch, confidence, masked, rescanned, stream_title, alternatives, strength, differences)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18)
            ON CONFLICT (id) DO UPDATE SET track = ?4, start = ?5, until = ?6, offset_seconds = ?7,
                matched_seconds = ?8, coverage = ?9, speed = ?10, pitch = ?11, confidence = ?12, masked = ?13,
                rescanned = ?14, stream_title = ?15, alternatives = ?16, strength = ?17, differences = ?18
            WHERE ?6 IS NOT NULL OR until IS NULL""";

    /** The records that earlier releases set aside because they came from a later one. */
    private static final String TOO_NEW = "set_aside WHERE cause LIKE '% is too new: %'";

    private final Sql sql;
    private final Set<Long> changedSlots = new HashSet<>();

    private Projection(Sql sql) {
        this.sql = sql;
    }

    /** Passes over records that are in the log already, as when a command and {@code run} both keep it current. */
    static void apply(Sql sql, List<ConsumerRecord<String, byte[]>> records) throws SQLException {
        Projection projection = new Projection(sql);
        Map<TopicPartition, Bookmark> stored = bookmarks(sql);
        Map<TopicPartition, Bookmark> reached = new HashMap<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            Bookmark bookmark = stored.get(partition);
            if (bookmark == null || record.offset() >= bookmark.offset()) {
                projection.take(record);
                reached.put(partition, Bookmark.after(record));
            } else if (bookmark.isOverwrittenBy(record)) {
                throw new UserException("Kafka has lost the end of " + record.topic()
                        + ", as in a power cut. The play log is rebuilt at the next start");
            }
        }
        for (long slot : projection.changedSlots) {
            Tallies.recount(sql, slot);
        }
        for (Map.Entry<TopicPartition, Bookmark> next : reached.entrySet()) {
            TopicPartition partition = next.getKey();
            Bookmark bookmark = next.getValue();
            sql.run(
                    "REPLACE INTO offsets VALUES (?, ?, ?, ?)",
                    partition.topic(),
                    partition.partition(),
                    bookmark.offset(),
                    bookmark.epoch());
            RecentEvents.trim(sql, partition.topic(), bookmark.offset());
        }
    }

    static Map<TopicPartition, Bookmark> bookmarks(Sql sql) throws SQLException {
        Map<TopicPartition, Bookmark> bookmarks = new HashMap<>();
        sql.each(
                "SELECT topic, part, next, epoch FROM offsets",
                row -> bookmarks.put(
                        new TopicPartition(row.getString(1), row.getInt(2)),
                        new Bookmark(row.getLong(3), row.getInt(4))));
        return bookmarks;
    }

    static boolean hasSkippedTooNew(Sql sql) throws SQLException {
        return sql.number("SELECT 1 FROM " + TOO_NEW + " LIMIT 1").isPresent();
    }

    /** Moves each bookmark back to the first such record. Taking the later ones again, in order, doubles nothing. */
    static void rewindToTooNew(Sql sql) throws SQLException {
        sql.run(
                "REPLACE INTO offsets SELECT topic, part, min(position), ? FROM " + TOO_NEW + " GROUP BY topic, part",
                Bookmark.NO_EPOCH);
        sql.run("DELETE FROM " + TOO_NEW);
    }

    private void take(ConsumerRecord<String, byte[]> record) throws SQLException {
        try {
            switch (record.topic()) {
                case Topics.CATALOG -> catalog(record);
                case Topics.STATIONS -> station(record);
                default -> event(record);
            }
        } catch (FormatException | ArithmeticException e) {
            if (e instanceof FormatException unreadable) {
                unreadable.rethrowIfTooNew();
            }
            String cause = String.valueOf(e.getMessage());
            LOG.warn("The play log passes over offset {} of {}: {}", record.offset(), record.topic(), cause);
            sql.run(
                    "REPLACE INTO set_aside VALUES (?, ?, ?, ?)",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    cause);
        }
    }

    private void catalog(ConsumerRecord<String, byte[]> record) throws SQLException {
        if (record.value() == null) {
            sql.run("DELETE FROM catalog WHERE id = ?", record.key());
            sql.run("DELETE FROM fingerprints WHERE id = ?", record.key());
        } else {
            CatalogEntry entry = CatalogEntry.decode(record.value());
            sql.run("REPLACE INTO catalog " + TrackTables.COLUMNS, TrackTables.values(entry.track()));
            sql.run("REPLACE INTO fingerprints VALUES (?, ?)", entry.track().id(), entry.parameters());
        }
    }

    private void station(ConsumerRecord<String, byte[]> record) throws SQLException {
        if (record.value() == null) {
            sql.run("UPDATE stations SET url = NULL WHERE id = ?", record.key());
        } else {
            Station station = Station.decode(record.value());
            sql.run(
                    "UPDATE stations SET name = ?, url = ?, zone = ?, country = ?, tags = ?, tag_keys = ? WHERE n = ?",
                    station.name(),
                    station.safeUrl(),
                    Objects.toString(station.zone(), null),
                    station.country(),
                    TrackTables.json(station.tags()),
                    TrackTables.json(station.tags().stream().map(Names::fold).toList()),
                    stationNumber(station.id()));
        }
    }

    private void event(ConsumerRecord<String, byte[]> record) throws SQLException {
        Event event = Event.decode(record.value() == null ? new byte[0] : record.value());
        if (event instanceof Event.Played played) {
            play(record.offset(), played.play());
        } else if (event instanceof Event.Extended extended) {
            play(record.offset(), extended.play());
        } else if (event instanceof Event.Review review) {
            review(review);
        } else if (event instanceof Event.Health health) {
            sql.run(
                    "REPLACE INTO health VALUES (?, ?, ?, ?, ?)",
                    stationNumber(health.station()),
                    health.type().text(),
                    health.time(),
                    health.end(),
                    health.reason());
        }
        RecentEvents.add(sql, record, event);
    }

    private void play(long offset, PlayRecord play) throws SQLException {
        touch(play.id());
        changedSlots.add(Tallies.slot(play.start().toEpochMilli()));
        byte[] strength = new byte[play.strength().size()];
        for (int i = 0; i < strength.length; i++) {
            strength[i] = play.strength().get(i).byteValue();
        }
        sql.run(
                PUT_PLAY,
                offset,
                play.id(),
                stationNumber(play.station()),
                trackNumber(play.track()),
                play.start(),
                play.end(),
                play.offsetSeconds(),
                play.matchedSeconds(),
                play.coverage(),
                play.speed(),
                play.pitch(),
                play.confidence(),
                play.masked(),
                play.rescanned(),
                play.streamTitle(),
                play.alternatives().isEmpty() ? null : TrackTables.json(play.alternatives()),
                strength,
                play.isLookAlike() ? TrackTables.json(play.differences()) : null);
        // Its rejection follows, but perhaps in the next batch, and no reader may count it meanwhile.
        Optional<Event.Review> rejection = play.rejection();
        if (rejection.isPresent()) {
            review(rejection.get());
        }
    }

    /** The review that sets a play aside is told from all others by its time, which is the play's end. */
    private void review(Event.Review review) throws SQLException {
        touch(review.playId());
        sql.run("""
                UPDATE plays SET rejected = ?1, note = ?2, reviewed = ?3, set_aside = iif(?1 AND ?3 = until, ?2, NULL)
                WHERE id = ?4""", review.rejected(), review.note(), review.time(), review.playId());
    }

    /** Notes where a play that is about to change has been counted. */
    private void touch(String playId) throws SQLException {
        sql.number("SELECT start FROM plays WHERE id = ?", playId)
                .ifPresent(start -> changedSlots.add(Tallies.slot(start)));
    }

    private long stationNumber(String id) throws SQLException {
        Optional<Long> known = sql.number("SELECT n FROM stations WHERE id = ?", id);
        return known.isPresent()
                ? known.get()
                : sql.number("INSERT INTO stations (id) VALUES (?) RETURNING n", id)
                        .orElseThrow();
    }

    private long trackNumber(Track track) throws SQLException {
        Optional<Long> known = sql.number("SELECT n FROM aired WHERE json = ?", TrackTables.json(track));
        return known.isPresent()
                ? known.get()
                : sql.number("INSERT INTO aired " + TrackTables.COLUMNS + " RETURNING n", TrackTables.values(track))
                        .orElseThrow();
    }
}
