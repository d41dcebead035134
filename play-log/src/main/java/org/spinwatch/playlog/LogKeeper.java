package org.spinwatch.playlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;

/** A play log, and the follower that keeps it in step with a cluster. */
public final class LogKeeper implements AutoCloseable {

    private final Cluster cluster;
    private final PlayLog log;
    private final Follower follower;

    private LogKeeper(Cluster cluster, PlayLog log) {
        this.cluster = cluster;
        this.log = log;
        follower = Follower.start(
                inLargeBatches(cluster), "play-log", PlayLog.TOPICS, Bookmark.offsets(log.bookmarks()), log::apply);
    }

    /** A batch is a transaction, and with Kafka's usual 500 records a rebuild spends most of its time committing. */
    private static Cluster inLargeBatches(Cluster cluster) {
        return cluster.withDefaults(
                Map.of("max.poll.records", "10000", "max.partition.fetch.bytes", Integer.toString(8 << 20)));
    }

    /** Opens the cluster's log in the data folder and starts to follow, from where the log left off. */
    public static LogKeeper start(Cluster cluster, Path data) {
        PlayLog log = open(cluster, data.resolve("playlog"));
        try {
            log.rewindToTooNew();
            return new LogKeeper(cluster, log);
        } catch (RuntimeException e) {
            log.close();
            throw e;
        }
    }

    /** Like {@link #start}, and waits until the log holds all that the cluster has. */
    public static LogKeeper caughtUp(Cluster cluster, Path data) {
        LogKeeper keeper = start(cluster, data);
        try {
            keeper.follower.awaitCaughtUp();
            return keeper;
        } catch (RuntimeException e) {
            keeper.close();
            throw e;
        }
    }

    public PlayLog log() {
        return log;
    }

    public Follower follower() {
        return follower;
    }

    /** Waits until the log has every play event written so far, even one behind another writer's open transaction. */
    public void syncPlays() {
        Offsets.settle(cluster, List.of(Topics.PLAYS));
        follower.sync();
    }

    private static PlayLog open(Cluster cluster, Path folder) {
        // Offsets mean nothing in another cluster's topics, so each has a file of its own.
        Uuid source =
                cluster.stored().flatMap(files -> files.idOf(Topics.PLAYS)).orElseGet(() -> idOfPlays(cluster));
        Path file = folder.resolve("plays-" + Long.toHexString(source.getLeastSignificantBits()) + ".db");
        Map<TopicPartition, Bookmark> stored;
        try (PlayLog log = new PlayLog(file)) {
            stored = log.bookmarks();
        }
        if (!Bookmark.allHold(cluster, stored)) {
            setAside(file);
        }
        return new PlayLog(file);
    }

    private static Uuid idOfPlays(Cluster cluster) {
        Admin admin = cluster.admin();
        try {
            return cluster.await(admin.describeTopics(List.of(Topics.PLAYS)).allTopicNames())
                    .values()
                    .iterator()
                    .next()
                    .topicId();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** A log that is ahead of Kafka would pass over new records. It may hold the only copy of some plays, so it stays. */
    private static void setAside(Path file) {
        Path aside = file.resolveSibling("ahead-" + System.currentTimeMillis() + "-" + file.getFileName());
        try {
            Files.move(file, aside);
        } catch (IOException e) {
            throw new UserException("the play log " + file + " is ahead of Kafka and cannot be moved: " + e, e);
        }
        LoggerFactory.getLogger(LogKeeper.class)
                .warn(
                        "The play log is ahead of Kafka, as after a power cut or a restore. It is kept as {}, and rebuilt",
                        aside);
    }

    @Override
    public void close() {
        follower.close();
        log.close();
    }
}
