package org.spinwatch.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.FlushOptions;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;
import org.spinwatch.core.runtime.FormatException;

/**
 * The index's RocksDB database. Numbers in keys are big-endian.
 *
 * <pre>
 * 'c'                           the {@link Checkpoint}, which starts with the index's format version
 * 'l' track id                  a {@link IndexedTrack}
 * 'o' long recording, int block int partition, long offset: the {@link Place} of the part that begins with the block
 * 'p' long recording            int parts received
 * 'w' long recording, int block the block's words, little-endian
 * </pre>
 */
final class IndexDatabase implements AutoCloseable {
    private static final byte CHECKPOINT = 'c';
    private static final byte LISTING = 'l';
    private static final byte PLACE = 'o';
    private static final byte PARTS = 'p';
    private static final byte WORDS = 'w';

    private final Path folder;
    private final boolean writable;
    private final BloomFilter filter;
    private final Options options;
    private final RocksDB rocks;

    IndexDatabase(Path folder, boolean writable) {
        RocksLibrary.load();
        this.folder = folder;
        this.writable = writable;
        // Recording numbers are random, so without a filter a read would open a block in every level.
        filter = new BloomFilter(10);
        // Words do not compress, and are cached decoded. With every file open from the start, a reader in another
        // process outlives the writer's compactions.
        options = new Options()
                .setCreateIfMissing(true)
                .setCompressionType(CompressionType.NO_COMPRESSION)
                .setTableFormatConfig(
                        new BlockBasedTableConfig().setNoBlockCache(true).setFilterPolicy(filter))
                .setAllowMmapReads(true)
                .setMaxOpenFiles(-1)
                .setMaxFileOpeningThreads(1)
                .setWriteBufferSize(32L << 20)
                .setAllowFAllocate(false)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setStatsDumpPeriodSec(0)
                .setKeepLogFileNum(1);
        try {
            rocks = writable
                    ? RocksDB.open(options, folder.toString())
                    : RocksDB.openReadOnly(options, folder.toString());
        } catch (RocksDBException e) {
            options.close();
            filter.close();
            throw failure(e);
        }
    }

    Checkpoint checkpoint() {
        byte[] bytes = get(new byte[] {CHECKPOINT});
        return bytes == null ? Checkpoint.EMPTY : Checkpoint.decode(bytes, folder);
    }

    Map<String, IndexedTrack> listings() {
        Map<String, IndexedTrack> listings = new HashMap<>();
        forEach(LISTING, (key, value) -> {
            String trackId = new String(key, UTF_8);
            listings.put(trackId, IndexedTrack.decode(trackId, value));
        });
        return listings;
    }

    Map<Long, Integer> parts() {
        Map<Long, Integer> parts = new HashMap<>();
        forEach(
                PARTS,
                (key, value) -> parts.put(
                        ByteBuffer.wrap(key).getLong(), ByteBuffer.wrap(value).getInt()));
        return parts;
    }

    long @Nullable [] words(long recording, int block) {
        byte[] bytes = get(wordsKey(recording, block));
        if (bytes == null) {
            return null;
        }
        long[] words = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
        return words;
    }

    /** The place of the part that would hold a block, if the recording is another shard's. */
    @Nullable
    Place place(long recording, int block) {
        byte[] key = blockKey(PLACE, recording, block);
        try (RocksIterator entries = rocks.newIterator()) {
            entries.seekForPrev(key);
            entries.status();
            if (!entries.isValid() || Arrays.mismatch(entries.key(), blockKey(PLACE, recording, -1)) <= Long.BYTES) {
                return null;
            }
            ByteBuffer value = ByteBuffer.wrap(entries.value());
            return new Place(value.getInt(), value.getLong());
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    /** Frees the space of deleted words. */
    void compact() {
        try {
            rocks.compactRange();
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    /** Empties the write-ahead log, which every reader would otherwise have to replay. */
    void flush() {
        try (FlushOptions flush = new FlushOptions().setWaitForFlush(true)) {
            rocks.flush(flush);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try (filter;
                options;
                rocks) {
            if (writable) {
                flush();
            }
        }
    }

    private byte @Nullable [] get(byte[] key) {
        try {
            return rocks.get(key);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    private void forEach(byte kind, BiConsumer<byte[], byte[]> action) {
        try (RocksIterator entries = rocks.newIterator()) {
            for (entries.seek(new byte[] {kind}); entries.isValid() && entries.key()[0] == kind; entries.next()) {
                byte[] key = entries.key();
                action.accept(Arrays.copyOfRange(key, 1, key.length), entries.value());
            }
            entries.status();
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(RocksDBException e) {
        return e.getStatus() != null && e.getStatus().getCode() == Status.Code.Corruption
                ? FormatException.corrupt("the index in " + folder, String.valueOf(e.getMessage()))
                : new UncheckedIOException(new IOException("the index in " + folder + ": " + e.getMessage(), e));
    }

    private static byte[] listingKey(String trackId) {
        byte[] id = trackId.getBytes(UTF_8);
        return ByteBuffer.allocate(1 + id.length).put(LISTING).put(id).array();
    }

    private static byte[] partsKey(long recording) {
        return ByteBuffer.allocate(9).put(PARTS).putLong(recording).array();
    }

    private static byte[] wordsKey(long recording, int block) {
        return blockKey(WORDS, recording, block);
    }

    private static byte[] blockKey(byte kind, long recording, int block) {
        return ByteBuffer.allocate(13)
                .put(kind)
                .putLong(recording)
                .putInt(block)
                .array();
    }

    /** Writes that take effect together, or not at all. */
    final class Batch {
        private interface Step {
            void addTo(WriteBatch batch) throws RocksDBException;
        }

        private final List<Step> steps = new ArrayList<>();

        void putListing(IndexedTrack listing) {
            steps.add(batch -> batch.put(listingKey(listing.trackId()), listing.encode()));
        }

        void deleteListing(String trackId) {
            steps.add(batch -> batch.delete(listingKey(trackId)));
        }

        void putParts(long recording, int parts) {
            steps.add(batch -> batch.put(
                    partsKey(recording), ByteBuffer.allocate(4).putInt(parts).array()));
        }

        void putWords(long recording, int block, long[] words) {
            steps.add(batch -> {
                ByteBuffer bytes = ByteBuffer.allocate(words.length * Long.BYTES);
                bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(words);
                batch.put(wordsKey(recording, block), bytes.array());
            });
        }

        void putPlace(long recording, int firstBlock, Place place) {
            byte[] value = ByteBuffer.allocate(12)
                    .putInt(place.partition())
                    .putLong(place.offset())
                    .array();
            steps.add(batch -> batch.put(blockKey(PLACE, recording, firstBlock), value));
        }

        void deleteRecording(long recording, boolean isOwn) {
            byte kind = isOwn ? WORDS : PLACE;
            steps.add(batch -> batch.delete(partsKey(recording)));
            steps.add(batch ->
                    batch.deleteRange(blockKey(kind, recording, 0), blockKey(kind, recording, Integer.MAX_VALUE)));
        }

        void deleteAll() {
            steps.add(batch -> batch.deleteRange(new byte[] {0}, new byte[] {-1}));
        }

        /** Writes durably, since tables that the checkpoint no longer lists are deleted next. */
        void commit(Checkpoint checkpoint) {
            try (WriteBatch batch = new WriteBatch();
                    WriteOptions durable = new WriteOptions().setSync(true)) {
                for (Step step : steps) {
                    step.addTo(batch);
                }
                batch.put(new byte[] {CHECKPOINT}, checkpoint.encode());
                rocks.write(durable, batch);
            } catch (RocksDBException e) {
                throw failure(e);
            }
        }
    }
}
