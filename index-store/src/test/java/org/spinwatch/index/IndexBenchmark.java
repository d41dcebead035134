package org.spinwatch.index;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;

/** Fills an empty folder with an index of made-up four-minute tracks, and times lookups. Arguments: FOLDER TRACKS. */
public final class IndexBenchmark {
    private static final int BLOCKS = 30;
    private static final double BLOCK_SECONDS = 8.192;
    private static final int POSTINGS = 450;
    private static final int BATCH = 256;
    private static final int BATCHES = 20_000;

    private static final SplittableRandom RANDOM = new SplittableRandom(1);
    private static long hits;
    private static long checksum;

    private IndexBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        int tracks = Integer.parseInt(args[1]);
        long began = cpuNanos();
        fill(folder, tracks);
        System.out.printf("fill: %.1f s of CPU%n", (cpuNanos() - began) / 1e9);
        try (Stream<Path> files = Files.walk(folder)) {
            long bytes = files.mapToLong(file -> file.toFile().length()).sum();
            System.out.printf("disk: %.2f MB an hour%n", bytes / 1e6 / (tracks * BLOCKS * BLOCK_SECONDS / 3600));
        }
        began = cpuNanos();
        try (IndexStore store = IndexStore.openReadOnly(folder).orElseThrow()) {
            Index index = store.index(Fingerprints.SCHEME);
            System.out.printf(
                    "open: %.2f s of CPU, %d tables%n",
                    (cpuNanos() - began) / 1e9, store.contents().tables().size());
            int[][] likely = new int[BATCHES][BATCH];
            int[][] absent = new int[BATCHES][BATCH];
            for (int batch = 0; batch < BATCHES; batch++) {
                Arrays.setAll(likely[batch], i -> key());
                Arrays.setAll(absent[batch], i -> key() | 12 << 24);
            }
            for (int round = 0; round < 2; round++) {
                time("absent keys", index, absent);
                time("keys like the catalogue's", index, likely);
            }
            began = cpuNanos();
            for (int i = 0; i < BATCHES; i++) {
                checksum +=
                        index.reference(recordingOf(1 + RANDOM.nextInt(tracks))).words(RANDOM.nextInt(BLOCKS))[0];
            }
            System.out.printf("words of any block: %d ns (checksum %x)%n", (cpuNanos() - began) / BATCHES, checksum);
        }
    }

    private static void fill(Path folder, int tracks) {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexWriter writer = new IndexWriter(store);
            for (int track = 1; track <= tracks; track++) {
                List<Fingerprint.Block> blocks = new ArrayList<>();
                for (int block = 0; block < BLOCKS; block++) {
                    int[] keys = new int[POSTINGS];
                    Arrays.setAll(keys, i -> key());
                    blocks.add(new Fingerprint.Block(
                            RANDOM.longs(640).toArray(),
                            keys,
                            RANDOM.ints(POSTINGS, 0, 15_000).toArray(),
                            RANDOM.ints(POSTINGS).toArray()));
                }
                Fingerprints.add(writer, "track" + track, recordingOf(track), new Fingerprint(0, blocks));
                if (writer.isFull()) {
                    writer.commit(Map.of());
                    writer.merge(IndexFollower.BACKLOG_MERGE_RATIO);
                }
            }
            writer.commit(Map.of());
            writer.merge(IndexFollower.SETTLED_MERGE_RATIO);
        }
    }

    private static void time(String what, Index index, int[][] batches) {
        hits = 0;
        long began = cpuNanos();
        for (int[] keys : batches) {
            index.lookup(keys, BATCH, (key, recording, frame, check) -> {
                hits++;
                checksum += recording + frame + check;
            });
        }
        double keys = (double) BATCHES * BATCH;
        System.out.printf("%s: %.0f ns and %.2f hits a key%n", what, (cpuNanos() - began) / keys, hits / keys);
    }

    /** One of twelve hash tables and 24 bits, each set 21 times in 32: as selective as 21 even bits. */
    private static int key() {
        int bits = RANDOM.nextInt();
        bits &= RANDOM.nextInt();
        bits |= RANDOM.nextInt();
        bits &= RANDOM.nextInt();
        bits |= RANDOM.nextInt();
        return RANDOM.nextInt(12) << 24 | bits >>> 8;
    }

    private static long recordingOf(int track) {
        return new SplittableRandom(track).nextLong(Long.MAX_VALUE);
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
