package org.spinwatch.index;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;

/**
 * The index in one folder. It has one writer, which an {@link IndexFollower} feeds, and any number of readers in any
 * process. Thread-safe.
 */
public final class IndexStore implements AutoCloseable {
    static final String DATABASE = "rocksdb";

    private static final int READ_ATTEMPTS = 10;
    private static final long[] NO_WORDS = {};

    private final Path folder;
    private final @Nullable WriterLock writerLock;
    private final Shard shard;
    private final @Nullable RemoteFingerprints loans;
    private final IndexDatabase database;
    private final WordCache cache = new WordCache();

    /** Shared while native memory is read; exclusive while it is given up. */
    private final ReadWriteLock access = new ReentrantReadWriteLock();

    private volatile IndexContents contents;
    private boolean closed;

    private IndexStore(Path folder, @Nullable WriterLock writerLock, Shard shard, @Nullable RemoteFingerprints loans)
            throws IOException {
        this.shard = shard;
        this.loans = loans;
        this.folder = folder;
        this.writerLock = writerLock;
        database = new IndexDatabase(folder.resolve(DATABASE), writerLock != null);
        List<PostingTable> tables = new ArrayList<>();
        try {
            Checkpoint checkpoint = database.checkpoint();
            for (String name : checkpoint.tables()) {
                tables.add(openTable(folder.resolve(name)));
            }
            contents = new IndexContents(checkpoint, database.listings(), database.parts(), tables);
        } catch (IOException | RuntimeException e) {
            tables.forEach(PostingTable::unmap);
            database.close();
            throw e;
        }
    }

    /**
     * Opens the index for writing. One that is missing, corrupt or too old starts empty, to be rebuilt from Kafka.
     *
     * @throws IndexBusyException if it has a writer
     * @throws FormatException if a later release wrote it
     */
    public static IndexStore open(Path folder) {
        return open(folder, Shard.WHOLE, null);
    }

    /** Opens a shard's index. It lists every track, but lookups find only its own, and others' words are borrowed. */
    static IndexStore open(Path folder, Shard shard, @Nullable RemoteFingerprints loans) {
        try {
            WriterLock lock = new WriterLock(Files.createDirectories(folder));
            try {
                return openOrReset(folder, lock, shard, loans);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Opens the index as it stands now, whether or not it has a writer. Empty if there is none.
     *
     * @throws FormatException if it is corrupt, too old or too new
     */
    public static Optional<IndexStore> openReadOnly(Path folder) {
        if (!Files.exists(folder.resolve(DATABASE).resolve("CURRENT"))) {
            return Optional.empty();
        }
        // A writer may delete a file between our learning its name and opening it. RocksDB does not notice when that
        // file is a write-ahead log.
        for (int attempt = 1; ; attempt++) {
            try {
                List<Path> logs = writeAheadLogs(folder);
                IndexStore store = new IndexStore(folder, null, Shard.WHOLE, null);
                if (writeAheadLogs(folder).equals(logs)) {
                    return Optional.of(store);
                }
                store.close();
            } catch (FormatException | UncheckedIOException e) {
                if (attempt >= READ_ATTEMPTS) {
                    throw e;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The scheme of most tracks; the standard one while there are none. */
    public Scheme scheme() {
        return contents.listings().values().stream()
                .collect(groupingBy(IndexedTrack::scheme, TreeMap::new, counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> Schemes.named(most.getKey()))
                .orElseGet(Schemes::standard);
    }

    /** The tracks that were fingerprinted with this scheme and its present or earlier parameters, now and after every later change. */
    public Index index(Scheme scheme) {
        return new IndexView(this, scheme);
    }

    /** The sorted ids of the tracks that {@link #index} leaves out, and that must be added again to be found. */
    public List<String> unusableWith(Scheme scheme) {
        IndexContents now = contents;
        return now.listings().values().stream()
                .filter(listing -> !listing.fits(scheme) || !now.isComplete(listing))
                .map(IndexedTrack::trackId)
                .sorted()
                .toList();
    }

    /** A track's current metadata. */
    public Optional<Track> track(String id) {
        return Optional.ofNullable(contents.listings().get(id)).map(IndexedTrack::track);
    }

    /** The number of tracks. */
    public int size() {
        return contents.listings().size();
    }

    /** Whether the index was fed from this cluster, and has read each partition up to the given offset. */
    public boolean hasRead(String clusterId, Map<TopicPartition, Long> ends) {
        return contents.checkpoint().origin().startsWith(clusterId + " ") && hasRead(ends);
    }

    boolean hasRead(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> read = contents.checkpoint().offsets();
        return ends.entrySet().stream().allMatch(end -> read.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    /** Closes the index. Its follower must have stopped. */
    @Override
    public void close() {
        access.writeLock().lock();
        try (writerLock) {
            if (!closed) {
                closed = true;
                contents.tables().forEach(PostingTable::unmap);
                database.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            access.writeLock().unlock();
        }
    }

    Path folder() {
        return folder;
    }

    Shard shard() {
        return shard;
    }

    IndexDatabase database() {
        return database;
    }

    IndexContents contents() {
        return contents;
    }

    /** Shows readers the next contents, and unmaps the tables that are no longer part of them. */
    void publish(IndexContents next) {
        List<PostingTable> dropped = new ArrayList<>(contents.tables());
        dropped.removeAll(next.tables());
        access.writeLock().lock();
        try {
            contents = next;
        } finally {
            access.writeLock().unlock();
        }
        dropped.forEach(PostingTable::unmap);
    }

    /** Keeps the current tables mapped and the database open until the caller unlocks the result. */
    Lock startReading() {
        Lock lock = access.readLock();
        lock.lock();
        if (closed) {
            lock.unlock();
            throw new IllegalStateException("the index in " + folder + " is closed");
        }
        return lock;
    }

    long[] words(long recording, int block) {
        long[] words = cache.get(recording, block);
        if (words != null) {
            return words;
        }
        Place place = null;
        Lock reading = startReading();
        try {
            if (shard.holds(recording)) {
                words = database.words(recording, block);
            } else {
                place = database.place(recording, block);
            }
        } finally {
            reading.unlock();
        }
        if (place != null && loans != null) {
            words = loans.words(place, recording, block);
        }
        if (words == null) {
            return NO_WORDS;
        }
        if (place == null) {
            cache.offer(recording, block, words);
        } else {
            cache.put(recording, block, words);
        }
        return words;
    }

    private static IndexStore openOrReset(Path folder, WriterLock lock, Shard shard, @Nullable RemoteFingerprints loans)
            throws IOException {
        try {
            return new IndexStore(folder, lock, shard, loans);
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LoggerFactory.getLogger(IndexStore.class).warn("Rebuilding the index: {}", e.getMessage());
            PathUtils.deleteDirectory(folder.resolve(DATABASE));
            return new IndexStore(folder, lock, shard, loans);
        }
    }

    private static List<Path> writeAheadLogs(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(DATABASE))) {
            return files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList();
        }
    }

    private static PostingTable openTable(Path path) throws IOException {
        try {
            return PostingTable.open(path);
        } catch (NoSuchFileException e) {
            throw FormatException.corrupt("the index in " + path.getParent(), path.getFileName() + " is missing");
        }
    }
}
