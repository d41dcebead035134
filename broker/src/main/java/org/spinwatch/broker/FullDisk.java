package org.spinwatch.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.internals.Exit;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;

/**
 * What the embedded broker does if its disk fills although the archive gives way: it stops with a plain message while
 * there is still room to write, and at the next start deletes old audio, for which a broker would need room first.
 */
final class FullDisk {
    private static final long STOP_BYTES = 8_000_000;
    private static final long START_BYTES = 16_000_000;
    private static final long WANTED_BYTES = 64_000_000;
    private static final long WATCH_MILLIS = 200;

    /** Of a partition's last segment this much stays, since the matcher may not have had it. */
    private static final int KEPT_BYTES = 2 << 20;

    /** Older PCM has been matched and compressed, unless those roles were away. */
    private static final long QUEUED_MILLIS = 15 * 60_000;

    private static final String PCM = Topics.AUDIO + "-";
    private static final String COMPRESSED = Topics.KEPT_AUDIO + "-";
    private static final String EVIDENCE = Topics.EVIDENCE + "-";

    private FullDisk() {}

    static void makeRoom(Path data, Path topics) throws IOException {
        makeRoom(data, topics, data.toFile()::getUsableSpace);
    }

    /** Deletes the oldest audio if the disk is nearly full: PCM that is past, the archive, the latest PCM, and only
     * then evidence. */
    static void makeRoom(Path data, Path topics, LongSupplier free) throws IOException {
        long before = free.getAsLong();
        if (before >= 2 * START_BYTES) {
            return;
        }
        deleteOldest(closed(topics, PCM).filter(segment -> age(segment) > QUEUED_MILLIS), free);
        deleteOldest(closed(topics, COMPRESSED), free);
        deleteOldest(closed(topics, PCM), free);
        keepOnlyTheEnds(topics, PCM, free);
        keepOnlyTheEnds(topics, COMPRESSED, free);
        if (free.getAsLong() < 2 * START_BYTES) {
            deleteOldest(closed(topics, EVIDENCE), free);
        }
        long after = free.getAsLong();
        if (after < START_BYTES) {
            throw new UserException(
                    "the disk of " + data + " is full, and no old audio is left to delete. Free at least "
                            + WANTED_BYTES / 1_000_000 + " MB on it; nothing else that was stored is lost");
        }
        if (after > before) {
            String news =
                    "the disk was full, so the oldest " + (after - before) / 1_000_000 + " MB of audio were deleted";
            LoggerFactory.getLogger(FullDisk.class).warn("In {} {}", data, news);
            System.err.println("spinwatch: " + news);
        }
    }

    /** Ends the process if the disk fills, or Kafka gives up. Interrupt the thread to stop watching. */
    static Thread watch(Path data) {
        Exit.setHaltProcedure((status, message) -> halt(data));
        Exit.setExitProcedure((status, message) -> halt(data));
        Thread thread = new Thread(
                () -> {
                    try {
                        while (!isFull(data)) {
                            Thread.sleep(WATCH_MILLIS);
                        }
                        halt(data);
                    } catch (InterruptedException stopped) {
                        Thread.currentThread().interrupt();
                    }
                },
                "broker-disk");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static boolean isFull(Path data) {
        try {
            return Files.getFileStore(data).getUsableSpace() < STOP_BYTES;
        } catch (IOException unknown) {
            return false;
        }
    }

    /** As abrupt as a kill, which loses nothing, and needs no room. */
    private static synchronized void halt(Path data) {
        System.err.println("spinwatch: "
                + (isFull(data)
                        ? "the disk of " + data + " is full. Nothing that was stored is lost. Start again, and old"
                                + " audio is deleted to make room"
                        : "the embedded broker has failed. The details are in " + data.resolve("logs")));
        Runtime.getRuntime().halt(1);
    }

    private static List<List<Segment>> partitions(Path topics, String prefix) throws IOException {
        List<List<Segment>> partitions = new ArrayList<>();
        if (Files.isDirectory(topics)) {
            try (DirectoryStream<Path> folders = Files.newDirectoryStream(topics, prefix + "*")) {
                for (Path folder : folders) {
                    partitions.add(Segment.of(folder));
                }
            }
        }
        partitions.removeIf(List::isEmpty);
        return partitions;
    }

    private static Stream<Segment> closed(Path topics, String prefix) throws IOException {
        return partitions(topics, prefix).stream()
                .flatMap(segments -> segments.stream().limit(segments.size() - 1L));
    }

    private static long age(Segment segment) {
        return System.currentTimeMillis() - segment.log().toFile().lastModified();
    }

    private static void deleteOldest(Stream<Segment> closed, LongSupplier free) throws IOException {
        for (Segment segment : closed.sorted(
                        Comparator.comparingLong(old -> old.log().toFile().lastModified()))
                .toList()) {
            if (free.getAsLong() < WANTED_BYTES) {
                // The first of its partition, so that no hole is left whatever the files' times are.
                Segment.of(segment.partition()).get(0).delete();
            }
        }
    }

    private static void keepOnlyTheEnds(Path topics, String prefix, LongSupplier free) throws IOException {
        for (List<Segment> segments : partitions(topics, prefix)) {
            if (free.getAsLong() < WANTED_BYTES) {
                keepOnlyTheEnd(segments.get(segments.size() - 1));
            }
        }
    }

    private static void keepOnlyTheEnd(Segment segment) throws IOException {
        long from = Files.size(segment.log()) - KEPT_BYTES;
        long[] kept = {-1, -1};
        long[] end = {segment.base()};
        long whole = segment.read((batch, position) -> {
            if (position <= from) {
                kept[0] = position;
                kept[1] = batch.baseOffset();
            }
            end[0] = batch.nextOffset();
        });
        if (kept[0] <= 0) {
            return;
        }
        ByteBuffer batches = ByteBuffer.allocate((int) (whole - kept[0]));
        try (FileChannel file = FileChannel.open(segment.log())) {
            while (batches.hasRemaining() && file.read(batches, kept[0] + batches.position()) > 0) {}
        }
        // An empty file takes no room, and keeps the partition's end where it is if this is cut short.
        new Segment(segment.partition(), end[0]).rewriteFrom(0, ByteBuffer.allocate(0));
        segment.delete();
        new Segment(segment.partition(), kept[1]).rewriteFrom(0, batches.flip());
    }
}
