package org.spinwatch.playlog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.runtime.BadInputException;

/** The latest play and health events, for clients that follow them and may lose their connection. */
public final class RecentEvents {
    /** How many offsets of each topic are kept. A transaction takes one offset, besides those of its events. */
    private static final long KEPT = 100_000;

    private static final int BATCH = 500;

    /** The next offsets in the two topics, and so the same in every copy of the log. */
    public record Position(long plays, long health) {
        private static final Pattern TEXT = Pattern.compile("([0-9]{1,18})-([0-9]{1,18})");

        /** Reads what {@link #text()} gave. */
        public static Position parse(String text) {
            Matcher parts = TEXT.matcher(text);
            if (!parts.matches()) {
                throw new BadInputException("Last-Event-ID: '" + text + "' is not the id of an event of this stream");
            }
            return new Position(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)));
        }

        public String text() {
            return plays + "-" + health;
        }
    }

    /** An event as CloudEvents JSON, and the position after it. */
    public record Entry(Position next, String type, String json) {}

    private final LogDatabase database;

    RecentEvents(LogDatabase database) {
        this.database = database;
    }

    /** The position after the latest events. */
    public Position end() {
        return database.read(sql -> new Position(next(sql, Topics.PLAYS), next(sql, Topics.HEALTH)));
    }

    /** Whether this position is one of this log, and every event after it is still here. */
    public boolean reaches(Position position) {
        Position end = end();
        return LongStream.of(end.plays - position.plays, end.health - position.health)
                .allMatch(behind -> behind >= 0 && behind <= KEPT);
    }

    /** The next events, in order within each topic. */
    public List<Entry> after(Position position) {
        String query =
                "SELECT position + 1, type, json FROM feed WHERE topic = ? AND position >= ? ORDER BY position LIMIT "
                        + BATCH;
        return database.read(sql -> {
            List<Entry> entries = new ArrayList<>(sql.list(
                    query,
                    row -> new Entry(new Position(position.plays, row.getLong(1)), row.getString(2), row.getString(3)),
                    Topics.HEALTH,
                    position.health));
            long health = entries.isEmpty() ? position.health : entries.get(entries.size() - 1).next.health;
            entries.addAll(sql.list(
                    query,
                    row -> new Entry(new Position(row.getLong(1), health), row.getString(2), row.getString(3)),
                    Topics.PLAYS,
                    position.plays));
            return entries;
        });
    }

    /** When the latest event of a type happened, if it is still here. */
    public Optional<Instant> latest(EventType type) {
        String query = "SELECT json FROM feed WHERE topic = ? AND type = ? ORDER BY position DESC LIMIT 1";
        return database.read(sql -> sql.first(query, row -> row.getString(1), type.topic(), type.text()))
                .map(json -> Event.decode(json.getBytes(UTF_8)).time());
    }

    static void add(Sql sql, ConsumerRecord<String, byte[]> record, Event event) throws SQLException {
        sql.run(
                "REPLACE INTO feed VALUES (?, ?, ?, ?)",
                record.topic(),
                record.offset(),
                event.type().text(),
                new String(record.value(), UTF_8));
    }

    static void trim(Sql sql, String topic, long next) throws SQLException {
        sql.run("DELETE FROM feed WHERE topic = ? AND position < ?", topic, next - KEPT);
    }

    private static long next(Sql sql, String topic) throws SQLException {
        return sql.number("SELECT next FROM offsets WHERE topic = ? AND part = 0", topic)
                .orElse(0L);
    }
}
