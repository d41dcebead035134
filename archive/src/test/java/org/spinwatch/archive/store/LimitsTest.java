package org.spinwatch.archive.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;

/** Budgets are in GB and ages in days. A limit of 0 is one that is not stored, or not given. */
class LimitsTest {
    private static final long GB = 1_000_000_000;

    private static TestBroker broker;
    private static Offsets offsets;

    @BeforeAll
    static void start(@TempDir Path data) {
        broker = TestBroker.start(data);
        offsets = new Offsets(broker.cluster());
    }

    @AfterAll
    static void stop() {
        offsets.close();
        broker.close();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            # stored: the queue's age and budget, the archive's, the evidence's; given; then the limits
            a new cluster,                       0, 0,    0, 0,     0, 0,      0, 0,     90, 10, 10
            a new cluster with an archive-size,  0, 0,    0, 0,     0, 0,      100, 0,   90, 100, 20
            the first release's default age,     2, 100,  0, 0,     0, 0,      0, 0,     90, 80, 20
            the first release with an age,       7, 100,  0, 0,     0, 0,      0, 0,     7, 80, 20
            one budget for all audio,            2, 100,  2, 100,   400, 0,    0, 0,     2, 80, 20
            that budget in a settings file,      7, 100,  7, 100,   400, 0,    100, 0,   7, 80, 20
            another at the upgrade,              7, 100,  7, 100,   400, 0,    50, 0,    7, 40, 10
            both at the upgrade,                 7, 100,  7, 100,   400, 0,    100, 20,  7, 100, 20
            two budgets,                         7, 100,  7, 100,   400, 30,   0, 0,     7, 100, 30
            a larger archive later,              7, 80,   7, 80,    400, 20,   200, 0,   7, 200, 20
            a crash after the first write,       2, 100,  90, 80,   0, 0,      0, 0,     90, 80, 20
            a crash after the second,            2, 100,  90, 80,   400, 20,   0, 0,     90, 80, 20
            """)
    void eachStartWithTheSameFlagsGivesTheSameLimits(ArgumentsAccessor row) {
        store(Topics.AUDIO, row.getLong(1), row.getLong(2));
        store(Topics.KEPT_AUDIO, row.getLong(3), row.getLong(4));
        store(Topics.EVIDENCE, row.getLong(5), row.getLong(6));
        Limits expected = new Limits(
                Duration.ofDays(row.getLong(9)),
                row.getLong(10) * GB,
                Duration.ofDays(400),
                row.getLong(11) * GB,
                offsets.partitions(Topics.AUDIO).size());

        for (int start = 0; start < 2; start++) {
            assertThat(Limits.change(
                            broker.cluster(), offsets, null, given(row.getLong(7)), null, given(row.getLong(8))))
                    .isEqualTo(expected);
            awaitStored(Topics.AUDIO, expected.age().toMillis(), expected.bytes());
            awaitStored(Topics.EVIDENCE, expected.evidenceAge().toMillis(), expected.evidenceBytes());
            assertThat(Limits.read(broker.cluster(), offsets)).isEqualTo(expected);
        }
    }

    private static Long given(long gigabytes) {
        return gigabytes == 0 ? null : gigabytes * GB;
    }

    private static void store(String topic, long days, long gigabytes) {
        long millis = days == 0 ? -1 : Duration.ofDays(days).toMillis();
        long bytes = gigabytes == 0 ? -1 : gigabytes * GB;
        List<AlterConfigOp> limits = Stream.of(
                        new ConfigEntry("retention.ms", "" + millis), new ConfigEntry("retention.bytes", "" + bytes))
                .map(limit -> new AlterConfigOp(limit, AlterConfigOp.OpType.SET))
                .toList();
        broker.cluster()
                .await(offsets.admin()
                        .incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), limits))
                        .all());
        awaitStored(topic, millis, bytes);
    }

    private static void awaitStored(String topic, long millis, long bytes) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).untilAsserted(() -> {
            Config config = broker.cluster()
                    .await(offsets.admin().describeConfigs(List.of(resource)).all())
                    .get(resource);
            assertThat(config.get("retention.ms").value()).isEqualTo("" + millis);
            assertThat(config.get("retention.bytes").value()).isEqualTo("" + bytes);
        });
    }
}
