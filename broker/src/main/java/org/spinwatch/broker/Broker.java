package org.spinwatch.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.spinwatch.core.runtime.UserException;

/** A real Kafka node on loopback, both broker and controller. Only this package touches Kafka's internals. */
public final class Broker implements AutoCloseable {
    static final String HOST = "127.0.0.1";

    private static final String CONTROLLER = "CONTROLLER";
    private static final String SMALL_SEGMENT = Integer.toString(8 << 20);

    private final KafkaRaftServer server;
    private final boolean alone;

    private Broker(KafkaRaftServer server, boolean alone) {
        this.alone = alone;
        this.server = server;
    }

    /** Starts a cluster of one node, which keeps its topics in {@code folder}. */
    static Broker start(Path folder, int port, int controllerPort) {
        return start(folder, Uuid.randomUuid().toString(), 1, port, controllerPort, Map.of());
    }

    /** Starts a node, with {@code overrides} in place of the settings that suit a cluster of one. */
    public static Broker start(
            Path folder, String clusterId, int node, int port, int controllerPort, Map<String, String> overrides) {
        Properties config = tunedForOneNode();
        config.setProperty("process.roles", "broker,controller");
        config.setProperty("node.id", Integer.toString(node));
        config.setProperty("log.dirs", folder.toString());
        config.setProperty(
                "listeners",
                "PLAINTEXT://" + HOST + ":" + port + "," + CONTROLLER + "://" + HOST + ":" + controllerPort);
        config.setProperty("controller.listener.names", CONTROLLER);
        config.setProperty("controller.quorum.voters", node + "@" + HOST + ":" + controllerPort);
        config.putAll(overrides);
        if (folder.toString().contains(",")) {
            throw new UserException("Kafka cannot keep its topics in " + folder + ": the path has a comma");
        }
        try {
            if (!Files.exists(folder.resolve("meta.properties"))) {
                new Formatter()
                        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                        .setClusterId(clusterId)
                        .setNodeId(node)
                        .setControllerListenerName(CONTROLLER)
                        .addDirectory(folder.toString())
                        .setMetadataLogDirectory(folder.toString())
                        .run();
            }
            boolean alone = !config.getProperty("controller.quorum.voters").contains(",");
            if (alone) {
                PowerCut.mend(folder);
            }
            KafkaConfig parsed = KafkaConfig.fromProps(config, false);
            KafkaRaftServer server = new KafkaRaftServer(parsed, Time.SYSTEM);
            if (alone && Fence.afterCrash(server)) {
                server = new KafkaRaftServer(parsed, Time.SYSTEM);
            }
            server.startup();
            return new Broker(server, alone);
        } catch (Exception e) {
            throw new UserException("the embedded broker cannot start in " + folder + ": " + e.getMessage(), e);
        }
    }

    private static Properties tunedForOneNode() {
        Properties config = new Properties();
        config.setProperty("auto.create.topics.enable", "false");
        config.setProperty("offsets.topic.replication.factor", "1");
        config.setProperty("transaction.state.log.replication.factor", "1");
        config.setProperty("transaction.state.log.min.isr", "1");
        config.setProperty("share.coordinator.state.topic.replication.factor", "1");
        config.setProperty("share.coordinator.state.topic.min.isr", "1");
        // A matcher that has been off for months must not match the whole archive a second time.
        config.setProperty("offsets.retention.minutes", Integer.toString(10 * 365 * 24 * 60));

        // The defaults take 12 s to start, and make Streams wait 45 s after a restart.
        config.setProperty("offsets.topic.num.partitions", "1");
        config.setProperty("transaction.state.log.num.partitions", "1");
        config.setProperty("group.initial.rebalance.delay.ms", "0");
        config.setProperty("broker.heartbeat.interval.ms", "500");
        config.setProperty("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

        // Kafka itself must never fence the broker: see Fence.
        config.setProperty("broker.session.timeout.ms", Integer.toString(Integer.MAX_VALUE));
        config.setProperty("controlled.shutdown.enable", "false");

        config.setProperty("num.network.threads", "2");
        config.setProperty("num.io.threads", "4");
        config.setProperty("background.threads", "2");
        config.setProperty("group.coordinator.threads", "1");
        config.setProperty("metric.reporters", "");
        config.setProperty("log.index.size.max.bytes", Integer.toString(1 << 20));
        config.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));

        // The disk budget holds only as closely as these checks follow each other.
        config.setProperty("log.initial.task.delay.ms", "5000");
        config.setProperty("log.retention.check.interval.ms", "5000");
        config.setProperty("log.segment.delete.delay.ms", "1000");
        config.setProperty("log.cleaner.backoff.ms", "5000");

        // With the defaults, Kafka's own three logs grow to 400 MB.
        config.setProperty("offsets.topic.segment.bytes", SMALL_SEGMENT);
        config.setProperty("transaction.state.log.segment.bytes", SMALL_SEGMENT);
        config.setProperty("metadata.log.segment.bytes", SMALL_SEGMENT);
        config.setProperty("metadata.max.retention.bytes", SMALL_SEGMENT);
        config.setProperty("metadata.max.idle.interval.ms", "5000");

        // PowerCut may go back to a value that a later one has replaced.
        config.setProperty("log.cleaner.min.compaction.lag.ms", "30000");

        // No other node has a copy, so bound what a power cut can take.
        config.setProperty("log.flush.interval.ms", "5000");
        config.setProperty("log.flush.scheduler.interval.ms", "5000");
        return config;
    }

    @Override
    public void close() {
        try {
            if (alone) {
                Fence.onStop(server);
            }
        } finally {
            server.shutdown();
            server.awaitShutdown();
        }
    }
}
