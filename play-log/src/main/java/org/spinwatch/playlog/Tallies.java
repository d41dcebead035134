package org.spinwatch.playlog;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import org.spinwatch.core.time.Period;

/**
 * The plays that count (ended, and not rejected), packed so that millions can be added up in a moment, under any
 * filter and in any time zone. A row holds a quarter of an hour, and is made anew from the table of plays whenever one
 * of its plays changes.
 *
 * <p>A play is four big-endian ints: milliseconds into the slot, station number, track number, milliseconds on air.
 */
final class Tallies {
    private static final long SLOT_MILLIS = 15 * 60_000;
    private static final int PLAY_BYTES = 16;

    @FunctionalInterface
    interface Visitor {
        void play(long start, int station, int track, int millis);
    }

    private Tallies() {}

    static long slot(long millis) {
        return Math.floorDiv(millis, SLOT_MILLIS);
    }

    static void recount(Sql sql, long slot) throws SQLException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        ByteBuffer play = ByteBuffer.allocate(PLAY_BYTES);
        sql.each(
                """
                SELECT start - ?1, station, track, until - start FROM plays INDEXED BY plays_by_time
                WHERE start >= ?1 AND start < ?2 AND until IS NOT NULL AND rejected = 0 ORDER BY start""",
                row -> packed.writeBytes(play.clear()
                        .putInt(row.getInt(1))
                        .putInt(row.getInt(2))
                        .putInt(row.getInt(3))
                        .putInt(row.getInt(4))
                        .array()),
                slot * SLOT_MILLIS,
                (slot + 1) * SLOT_MILLIS);
        sql.run("REPLACE INTO tallies VALUES (?, ?)", slot, packed.toByteArray());
    }

    /** Visits the plays that start in the period, in order of time. */
    static void scan(Sql sql, Period period, Visitor visitor) throws SQLException {
        long from = period.from().toEpochMilli();
        long to = period.to().toEpochMilli();
        sql.each(
                "SELECT slot, plays FROM tallies WHERE slot BETWEEN ? AND ? AND length(plays) > 0 ORDER BY slot",
                row -> {
                    long origin = row.getLong(1) * SLOT_MILLIS;
                    ByteBuffer plays = ByteBuffer.wrap(row.getBytes(2));
                    for (int at = 0; at < plays.limit(); at += PLAY_BYTES) {
                        long start = origin + plays.getInt(at);
                        if (start >= from && start < to) {
                            visitor.play(start, plays.getInt(at + 4), plays.getInt(at + 8), plays.getInt(at + 12));
                        }
                    }
                },
                slot(from),
                slot(to));
    }
}
