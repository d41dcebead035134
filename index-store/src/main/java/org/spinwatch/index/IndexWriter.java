package org.spinwatch.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongPredicate;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.fingerprint.Fingerprint.Block;

/** Gathers changes to a store and commits them together with their offsets. Not thread-safe. */
final class IndexWriter {
    private static final String TABLE_SUFFIX = ".postings";

    /** About ten hours of audio, in 100 MB of heap. */
    private static final int BATCH_POSTINGS = 2_000_000;

    private static final int BATCH_WORDS = 3_000_000;
    private static final int BATCH_RECORDINGS = 50_000;

    private final IndexStore store;
    private final Map<String, IndexedTrack> listings;
    private final Map<Long, Integer> parts;
    private String origin;
    private IndexDatabase.Batch batch;
    private PostingBuffer postings = new PostingBuffer();
    private long words;

    IndexWriter(IndexStore store) {
        this.store = store;
        listings = new HashMap<>(store.contents().listings());
        parts = new HashMap<>(store.contents().parts());
        origin = store.contents().checkpoint().origin();
        batch = store.database().new Batch();
        deleteUnlistedTables();
    }

    /** Empties the index, to be fed from {@code newOrigin}. */
    void reset(String newOrigin) {
        origin = newOrigin;
        listings.clear();
        parts.clear();
        postings = new PostingBuffer();
        batch.deleteAll();
        write(Map.of(), List.of());
        store.database().compact();
    }

    void list(IndexedTrack listing) {
        listings.put(listing.trackId(), listing);
        batch.putListing(listing);
    }

    void unlist(String trackId) {
        listings.remove(trackId);
        batch.deleteListing(trackId);
    }

    void addPart(long recording, FingerprintParts.Part part) {
        batch.putParts(recording, parts.merge(recording, 1, Integer::sum));
        int number = part.firstBlock();
        for (Block block : part.blocks()) {
            batch.putWords(recording, number++, block.words());
            words += block.words().length;
            postings.add(recording, block.keys(), block.frames(), block.checks());
        }
    }

    /** Notes where a part of another shard's recording is to be had. */
    void addPlace(long recording, int firstBlock, Place place) {
        batch.putParts(recording, parts.merge(recording, 1, Integer::sum));
        batch.putPlace(recording, firstBlock, place);
    }

    void removeRecording(long recording) {
        if (parts.remove(recording) != null) {
            batch.deleteRecording(recording, store.shard().holds(recording));
        }
    }

    /** Whether it holds as much as should be kept in memory. */
    boolean isFull() {
        return postings.size() >= BATCH_POSTINGS || words >= BATCH_WORDS || postings.recordings() >= BATCH_RECORDINGS;
    }

    /** Makes the changes so far durable and visible. */
    void commit(Map<TopicPartition, Bookmark> bookmarks) {
        List<PostingTable> tables = new ArrayList<>(store.contents().tables());
        if (postings.size() > 0) {
            try {
                Path path = newTablePath();
                postings.writeTo(path);
                tables.add(PostingTable.open(path));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        postings = new PostingBuffer();
        write(bookmarks, tables);
    }

    /** Merges and purges tables, after a commit. A higher ratio leaves fewer tables, for more writing. */
    void merge(int ratio) {
        LongPredicate keep = parts::containsKey;
        long before = storedPostings();
        List<PostingTable> chosen = TableMerge.choose(store.contents().tables(), keep, ratio);
        while (!chosen.isEmpty()) {
            List<PostingTable> tables = new ArrayList<>(store.contents().tables());
            tables.removeAll(chosen);
            try {
                Path path = newTablePath();
                if (TableMerge.write(chosen, keep, path)) {
                    tables.add(PostingTable.open(path));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            write(store.contents().checkpoint().bookmarks(), tables);
            chosen = TableMerge.choose(tables, keep, ratio);
        }
        if (storedPostings() < before * 0.9) {
            store.database().compact();
        }
    }

    private long storedPostings() {
        return store.contents().tables().stream()
                .mapToLong(PostingTable::postings)
                .sum();
    }

    private void write(Map<TopicPartition, Bookmark> bookmarks, List<PostingTable> tables) {
        List<String> names = tables.stream()
                .map(table -> table.path().getFileName().toString())
                .toList();
        Checkpoint checkpoint = new Checkpoint(origin, Map.copyOf(bookmarks), names);
        batch.commit(checkpoint);
        batch = store.database().new Batch();
        words = 0;
        store.publish(new IndexContents(checkpoint, new HashMap<>(listings), new HashMap<>(parts), tables));
        deleteUnlistedTables();
    }

    private Path newTablePath() {
        return store.folder().resolve(UUID.randomUUID() + TABLE_SUFFIX);
    }

    /** Those that were merged away, and those that a crash left behind. */
    private void deleteUnlistedTables() {
        List<String> listed = store.contents().checkpoint().tables();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(store.folder(), "*" + TABLE_SUFFIX)) {
            for (Path file : files) {
                if (!listed.contains(file.getFileName().toString())) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            // Windows refuses while a reader has the file mapped. The next write tries again.
            LoggerFactory.getLogger(IndexWriter.class).debug("Could not delete an old posting table", e);
        }
    }
}
