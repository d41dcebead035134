package org.spinwatch.playlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** The SQLite file and its transactions. Any number of threads and processes may use it at once. */
final class LogDatabase implements AutoCloseable {
    /** schema.sql makes version 1, and upgrade-N.sql makes version N of the one before. */
    static final int VERSION = 5;

    private static final int IDLE_CONNECTIONS = 4;
    private static final int BUSY_MILLIS = 120_000;
    private static final int CACHE_KILOBYTES = 32_000;

    @FunctionalInterface
    interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    @FunctionalInterface
    interface Task {
        void run(Sql sql) throws SQLException;
    }

    private final Path file;
    private final Deque<Connection> idle = new ArrayDeque<>();
    private boolean closed;

    /** Opens the file and brings it up to date, or makes it. */
    LogDatabase(Path file) {
        SqliteLibrary.load();
        this.file = file.toAbsolutePath();
        try {
            Files.createDirectories(requireNonNull(this.file.getParent()));
        } catch (IOException e) {
            throw new UserException("cannot make the folder of the play log " + file + ": " + e, e);
        }
        try {
            if (read(LogDatabase::version) < VERSION) {
                write(LogDatabase::upgrade);
            }
            FormatException.checkVersion("the play log " + file, read(LogDatabase::version), 1, VERSION);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Runs queries that all see the same moment. */
    <T> T read(Work<T> work) {
        return transaction("BEGIN", work);
    }

    /** Like {@link #read}, for queries that hand their rows on. */
    void visit(Task task) {
        transaction("BEGIN", asWork(task));
    }

    /** Makes all of the task's changes or none. */
    void write(Task task) {
        transaction("BEGIN IMMEDIATE", asWork(task));
    }

    private static Work<Boolean> asWork(Task task) {
        return sql -> {
            task.run(sql);
            return true;
        };
    }

    private <T> T transaction(String begin, Work<T> work) {
        try {
            Connection connection = borrow();
            boolean committed = false;
            try (Statement control = connection.createStatement();
                    Sql sql = new Sql(connection)) {
                control.execute(begin);
                T result = work.run(sql);
                control.execute("COMMIT");
                committed = true;
                return result;
            } finally {
                // Closing a connection rolls its transaction back.
                if (!committed || !keep(connection)) {
                    connection.close();
                }
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private Connection borrow() throws SQLException {
        synchronized (this) {
            if (!idle.isEmpty()) {
                return idle.pop();
            }
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MILLIS);
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        // A power cut may undo the last transactions, but whole, offsets and all: Kafka supplies them again.
        config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
        config.setCacheSize(-CACHE_KILOBYTES);
        config.setJournalSizeLimit(64 << 20);
        config.setGetGeneratedKeys(false);
        return config.createConnection("jdbc:sqlite:" + file.toUri());
    }

    private synchronized boolean keep(Connection connection) {
        return !closed && idle.size() < IDLE_CONNECTIONS && idle.offerFirst(connection);
    }

    private static int version(Sql sql) throws SQLException {
        return sql.number("PRAGMA user_version").orElseThrow().intValue();
    }

    private static void upgrade(Sql sql) throws SQLException {
        int found = version(sql);
        if (found < 0 || found >= VERSION) {
            return; // Another process was quicker.
        }
        for (int next = found + 1; next <= VERSION; next++) {
            script(sql, next == 1 ? "schema.sql" : "upgrade-" + next + ".sql");
        }
        TrackTables.foldAgain(sql);
        sql.run("PRAGMA user_version = " + VERSION);
    }

    static void script(Sql sql, String name) throws SQLException {
        try (InputStream script = requireNonNull(LogDatabase.class.getResourceAsStream(name))) {
            for (String statement :
                    new String(script.readAllBytes(), UTF_8).strip().split(";\\R", -1)) {
                sql.run(statement);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private UserException failure(SQLException e) {
        int code = e.getErrorCode() & 0xff;
        if (code == SQLiteErrorCode.SQLITE_CORRUPT.code || code == SQLiteErrorCode.SQLITE_NOTADB.code) {
            return FormatException.corrupt(
                    "the play log " + file, "SQLite cannot read it. Delete its folder, and it is rebuilt from Kafka");
        }
        return new UserException("the play log " + file + " failed: " + e.getMessage(), e);
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            while (!idle.isEmpty()) {
                idle.pop().close();
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
