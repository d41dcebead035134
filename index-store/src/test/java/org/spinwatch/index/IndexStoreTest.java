package org.spinwatch.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.index.Fingerprints.SCHEME;
import static org.spinwatch.index.Fingerprints.add;
import static org.spinwatch.index.Fingerprints.hits;
import static org.spinwatch.index.Fingerprints.keysOf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rocksdb.RocksDB;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.Reference;

class IndexStoreTest {
    private static final TopicPartition PARTITION = new TopicPartition("topic", 0);

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final Fingerprint song = Fingerprints.random(random, 3, 400);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void agreesWithThePlainIndexThroughAddsRemovalsMergesAndRestarts(long seed) {
        Random choices = new Random(seed);
        MemoryIndex model = new MemoryIndex();
        List<Reference> tracks = new ArrayList<>();
        int[] keys =
                IntStream.generate(() -> Fingerprints.key(choices)).limit(333).toArray();
        for (int restart = 0; restart < 3; restart++) {
            try (IndexStore store = IndexStore.open(folder)) {
                IndexWriter writer = new IndexWriter(store);
                Index index = store.index(SCHEME);
                for (int round = 0; round < 6; round++) {
                    int maxPostings = choices.nextBoolean() ? 2 : 200;
                    for (int left = choices.nextInt(maxPostings == 2 ? 70 : 5); left > 0; left--) {
                        Fingerprint fingerprint = Fingerprints.random(choices, 1 + choices.nextInt(3), maxPostings);
                        Reference track = model.add("t" + choices.nextLong(), fingerprint);
                        tracks.add(track);
                        add(writer, track.trackId(), track.recording(), fingerprint);
                        Arrays.stream(keysOf(fingerprint)).limit(9).forEach(key -> keys[choices.nextInt(333)] = key);
                    }
                    for (int left = choices.nextInt(tracks.size() / 3 + 1); left > 0; left--) {
                        Reference track = tracks.remove(choices.nextInt(tracks.size()));
                        model.remove(track);
                        writer.unlist(track.trackId());
                        writer.removeRecording(track.recording());
                    }
                    writer.commit(Map.of());
                    assertThat(hits(index, keys)).isEqualTo(hits(model, keys));
                    writer.merge(1 + choices.nextInt(8));
                    assertThat(hits(index, keys)).isEqualTo(hits(model, keys));
                }
                assertThat(hits(index, keys)).isNotEmpty();
                for (Reference track : tracks) {
                    Reference stored = index.reference(track.recording());
                    assertThat(stored.trackId()).isEqualTo(track.trackId());
                    assertThat(stored.samples()).isEqualTo(track.samples());
                    for (int block = -1; block < 4; block++) {
                        assertThat(stored.words(block)).isEqualTo(track.words(block));
                    }
                }
            }
        }
    }

    @Test
    void showsATrackOnlyWhenItsEntryAndAllItsPartsHaveArrived() {
        Fingerprint concert = Fingerprints.random(random, 150, 20);
        List<byte[]> parts = FingerprintParts.encode(concert);
        assertThat(parts).hasSize(2);
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            writer.addPart(7, FingerprintParts.decode(parts.get(0)));
            writer.list(Fingerprints.listing("concert", 7, concert, SCHEME.parameters()));
            writer.commit(Map.of());
            assertThat(hits(store.index(SCHEME), keysOf(concert))).isEmpty();
            assertThat(store.index(SCHEME).reference(7)).isNull();
        }
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            writer.addPart(7, FingerprintParts.decode(parts.get(1)));
            writer.commit(Map.of());
            assertThat(hits(store.index(SCHEME), keysOf(concert)))
                    .hasSize(concert.blocks().stream()
                            .mapToInt(b -> b.keys().length)
                            .sum());
            assertThat(store.index(SCHEME).reference(7).words(149))
                    .isEqualTo(concert.blocks().get(149).words());
            assertThat(store.track("concert")).contains(Track.bare("concert", 1));
        }
    }

    @Test
    void hidesAndNamesTracksThatWereFingerprintedWithOtherParameters() {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            add(writer, "old", 1, song);
            writer.list(Fingerprints.listing("old", 1, song, "other"));
            writer.commit(Map.of());
            assertThat(hits(store.index(SCHEME), keysOf(song))).isEmpty();
            assertThat(store.unusableWith(SCHEME)).containsExactly("old");
        }
    }

    @Test
    void showsTracksThatAnEarlierReleaseFingerprinted() {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            add(writer, "old", 1, song);
            writer.list(Fingerprints.listing(
                    "old", 1, song, "version=1 rate=8000 hop=128 quick=32x2/4 slow=32x3/64 bass=8x4/48 tables=10"));
            writer.commit(Map.of());
            assertThat(hits(store.index(SCHEME), keysOf(song))).isNotEmpty();
            assertThat(store.unusableWith(SCHEME)).isEmpty();
        }
    }

    @Test
    void keepsOffsetsAndDataTogetherAndForgetsWhatWasNotCommitted() throws IOException {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            writer.reset("cluster topics");
            add(writer, "kept", 1, song);
            writer.commit(Map.of(PARTITION, new Bookmark(5, 0)));
            add(writer, "lost", 2, song);
        }
        Files.writeString(folder.resolve("half-written.postings"), "x");
        try (IndexStore store = IndexStore.open(folder)) {
            new IndexWriter(store).merge(8);
            assertThat(store.hasRead("cluster", Map.of(PARTITION, 5L))).isTrue();
            assertThat(store.hasRead("cluster", Map.of(PARTITION, 6L))).isFalse();
            assertThat(store.hasRead("another", Map.of(PARTITION, 5L))).isFalse();
            assertThat(store.size()).isOne();
            assertThat(store.index(SCHEME).reference(2)).isNull();
            assertThat(tables()).hasSize(1);
        }
    }

    @Test
    void freesTheDiskOfRemovedTracks() throws IOException {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            add(writer, "small", 1, song);
            add(writer, "large", 2, Fingerprints.random(random, 300, 900));
            writer.commit(Map.of());
            assertThat(bytesOnDisk()).isGreaterThan(2_000_000);
            writer.unlist("large");
            writer.removeRecording(2);
            writer.commit(Map.of());
            writer.merge(8);
            assertThat(hits(store.index(SCHEME), keysOf(song))).isNotEmpty();
        }
        assertThat(bytesOnDisk()).isLessThan(200_000);
    }

    @Test
    void hasOneWriterAndReadersThatAlwaysSeeAWholeCommit() {
        try (IndexStore store = IndexStore.open(folder)) {
            assertThatThrownBy(() -> IndexStore.open(folder)).isInstanceOf(IndexBusyException.class);
            IndexWriter writer = new IndexWriter(store);
            add(writer, "t1", 1, song);
            writer.commit(Map.of());
            Index live = store.index(SCHEME);
            int[] keys = keysOf(song);
            int postings = hits(live, keys).size();
            CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
                for (int track = 2; track <= 30; track++) {
                    add(writer, "t" + track, track, song);
                    writer.commit(Map.of());
                    writer.merge(8);
                }
            });
            do {
                assertThat(hits(live, keys).size() % postings).isZero();
                try (IndexStore reader = IndexStore.openReadOnly(folder).orElseThrow()) {
                    assertThat(hits(reader.index(SCHEME), keys)).hasSize(reader.size() * postings);
                }
            } while (!writing.isDone());
            writing.join();
            assertThat(hits(live, keys)).hasSize(30 * postings);
            assertThat(store.contents().tables().size()).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aDamagedTableIsReportedToReadersAndMakesTheWriterStartAfresh() throws IOException {
        addSong();
        Path table = tables().get(0);
        byte[] bytes = Files.readAllBytes(table);
        bytes[bytes.length / 2] ^= 1;
        Files.write(table, bytes);
        assertThatThrownBy(() -> IndexStore.openReadOnly(folder)).hasMessageContaining("is corrupt");
        assertStartsAfresh();
    }

    @ParameterizedTest
    @ValueSource(strings = {".postings", ".sst", "CURRENT"})
    void aMissingFileMakesTheWriterStartAfresh(String suffix) throws IOException {
        addSong();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(suffix)).toList()) {
                Files.delete(file);
            }
        }
        assertStartsAfresh();
    }

    @Test
    void rebuildsAnIndexThatIsTooOldAndLeavesOneThatIsTooNew() throws Exception {
        addSong();
        setVersion(Checkpoint.VERSION + 1);
        assertThatThrownBy(() -> IndexStore.open(folder))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("too new");
        setVersion(0);
        assertThatThrownBy(() -> IndexStore.openReadOnly(folder)).hasMessageContaining("too old");
        assertStartsAfresh();
    }

    @Test
    void aPartThatIsCutShortOrTooNewIsRefused() {
        byte[] part = FingerprintParts.encode(song).get(0);
        for (int length = 0; length < part.length; length += 1 + length / 3) {
            byte[] cut = Arrays.copyOf(part, length);
            assertThatThrownBy(() -> FingerprintParts.decode(cut)).hasMessageContaining("is corrupt");
        }
        part[0]++;
        assertThatThrownBy(() -> FingerprintParts.decode(part)).hasMessageContaining("too new");
    }

    private void assertStartsAfresh() {
        try (IndexStore store = IndexStore.open(folder)) {
            assertThat(store.size()).isZero();
            assertThat(store.contents().checkpoint().offsets()).isEmpty();
        }
    }

    private void addSong() {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            add(writer, "song", 1, song);
            writer.commit(Map.of(PARTITION, new Bookmark(1, 0)));
        }
    }

    private void setVersion(int version) throws Exception {
        try (RocksDB rocks = RocksDB.open(folder.resolve(IndexStore.DATABASE).toString())) {
            byte[] key = {'c'};
            rocks.put(key, ByteBuffer.wrap(rocks.get(key)).putInt(version).array());
        }
    }

    private List<Path> tables() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".postings")).toList();
        }
    }

    private long bytesOnDisk() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
