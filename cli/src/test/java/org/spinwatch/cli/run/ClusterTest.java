package org.spinwatch.cli.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Ports;
import org.spinwatch.broker.Result;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.PlayRecord;

/** The roles in separate processes, on three broker processes that demand a password. */
class ClusterTest {
    private static final Map<String, String> SASL = Map.of(
            "security.protocol",
            "SASL_PLAINTEXT",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            ClusterNode.LOGIN + ";");

    private final List<Launched> processes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void killAll() {
        processes.forEach(Launched::kill);
    }

    @Test
    void losingTheBrokerThatLeadsThePlaysLosesNoPlay() throws Exception {
        String brokers = startBrokers();
        Cluster cluster = new Cluster(brokers, SASL);
        Path settings = Files.writeString(
                folder.resolve("spinwatch.conf"),
                "kafka = " + brokers + "\npartitions = 3\nport = 0\nkafka.replication.factor = 3\n"
                        + SASL.entrySet().stream()
                                .map(entry -> "kafka." + entry.getKey() + " = " + entry.getValue() + "\n")
                                .collect(joining()));
        Path data = folder.resolve("desk");
        Spinwatch.call(
                        "catalog",
                        "add",
                        KnownChunks.saveCatalog(folder.resolve("music")),
                        "--config",
                        settings,
                        "--data",
                        data)
                .ok();
        Launched matcher = run(settings, "matcher");
        Launched others = run(settings, "dashboard,alerts,ingest");

        Result refused = Spinwatch.call(
                "station",
                "list",
                "--config",
                settings,
                "--data",
                data,
                "--kafka-setting",
                "sasl.jaas.config=" + ClusterNode.LOGIN.replace("s3cret", "mistyped") + ";");
        assertThat(refused.exit()).isEqualTo(1);
        assertThat(refused.err())
                .contains("Authentication failed")
                .doesNotContain("mistyped")
                .hasLineCount(1);

        matcher.awaitReady();
        others.awaitReady();
        try (KnownChunks feed = new KnownChunks(cluster);
                Admin admin = cluster.admin()) {
            feed.sendAndAwait(60);
            TopicPartitionInfo playsPartition = cluster.await(
                            admin.describeTopics(List.of(Topics.PLAYS)).allTopicNames())
                    .get(Topics.PLAYS)
                    .partitions()
                    .get(0);
            assertThat(playsPartition.replicas()).hasSize(3);
            feed.send(60);
            processes.get(playsPartition.leader().id()).kill();
            feed.sendAndAwait(20);

            List<PlayRecord> plays = feed.finishAsIfUndisturbed(data);

            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(OnAir.playLog(others))
                            .containsExactlyInAnyOrderElementsOf(OnAir.linesOfEnded(plays)));
            await().atMost(PATIENCE)
                    .until(() -> matcher.get("/healthz").statusCode() == 200
                            && others.get("/healthz").statusCode() == 200);
        }
    }

    private Launched run(Path settings, String roles) {
        Launched run = Spinwatch.launch("run", "--config", settings, "--data", folder.resolve(roles), "--roles", roles);
        processes.add(run);
        return run;
    }

    private String startBrokers() throws IOException {
        List<String> ports = new ArrayList<>();
        while (ports.size() < 6) {
            ports.add(Integer.toString(Ports.reserve()));
        }
        for (String node : List.of("0", "1", "2")) {
            String[] args = Stream.concat(
                            Stream.of(folder.resolve("node" + node).toString(), node), ports.stream())
                    .toArray(String[]::new);
            processes.add(Launched.start(ClusterNode.class, Map.of(), args));
        }
        processes.forEach(Launched::awaitReady);
        return ports.subList(0, 3).stream().map(port -> "127.0.0.1:" + port).collect(joining(","));
    }
}
