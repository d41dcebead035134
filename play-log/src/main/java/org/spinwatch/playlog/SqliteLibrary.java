package org.spinwatch.playlog;

import org.spinwatch.core.runtime.NativeFolder;
import org.spinwatch.core.runtime.UserException;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library, and leaves no copy of it behind. */
final class SqliteLibrary {
    private static final String FOLDER = "org.sqlite.tmpdir";

    private static boolean loaded;

    private SqliteLibrary() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        String temporary = System.getProperty(FOLDER, System.getProperty("java.io.tmpdir"));
        try (NativeFolder folder = NativeFolder.in(temporary)) {
            System.setProperty(FOLDER, folder.path().toString());
            SQLiteJDBCLoader.initialize();
            loaded = true;
        } catch (Exception e) {
            throw new UserException("cannot unpack SQLite in " + temporary + ": " + e.getMessage(), e);
        } finally {
            System.setProperty(FOLDER, temporary);
        }
    }
}
