package org.spinwatch.index;

import java.io.IOException;
import java.util.Objects;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.RocksDB;
import org.spinwatch.core.runtime.NativeFolder;
import org.spinwatch.core.runtime.UserException;

/** Loads RocksDB's native library, and leaves no copy of it behind. */
final class RocksLibrary {
    private static boolean loaded;

    private RocksLibrary() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        String temporary = Objects.requireNonNullElse(
                System.getenv("ROCKSDB_SHAREDLIB_DIR"), System.getProperty("java.io.tmpdir"));
        try (NativeFolder folder = NativeFolder.in(temporary)) {
            NativeLibraryLoader.getInstance().loadLibrary(folder.path().toString());
        } catch (IOException e) {
            throw new UserException("cannot unpack RocksDB in " + temporary + ": " + e.getMessage(), e);
        }
        RocksDB.loadLibrary();
        loaded = true;
    }
}
