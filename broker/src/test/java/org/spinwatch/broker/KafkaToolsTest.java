package org.spinwatch.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.GroupMember;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.TopicTable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.Worker;

/** The tools of {@code core.kafka} that need a real broker, which their own module cannot start. */
@Timeout(240)
class KafkaToolsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static TestBroker broker;
    private static Cluster cluster;

    @BeforeAll
    static void start(@TempDir Path data) {
        broker = TestBroker.start(data);
        cluster = broker.cluster();
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void oneMemberLeadsAndTheNextTakesOverWhenItStops() throws InterruptedException {
        BlockingQueue<String> turns = new LinkedBlockingQueue<>();
        Worker first = new Worker("first", () -> {});
        Worker second = new Worker("second", () -> {});
        Worker running = standBy(first, "first", turns);
        assertThat(turns.take()).isEqualTo("first begins");
        Worker waiting = standBy(second, "second", turns);

        first.stop(Duration.ZERO);
        assertThat(List.of(turns.take(), turns.take())).containsExactly("first ends", "second begins");

        second.stop(Duration.ZERO);
        running.stop(PATIENCE);
        waiting.stop(PATIENCE);
        assertThat(turns).containsExactly("second ends");
    }

    @Test
    void aWriterStopsTheOneBeforeItWhoseOpenTransactionIsNeverRead() {
        try (TransactionalWriter old = new TransactionalWriter(cluster, "old", "test", PATIENCE)) {
            old.commit(List.of(spot("whole")));
            assertThatThrownBy(() -> old.commit(producer -> {
                        cluster.await(producer.send(spot("half")));
                        try (TransactionalWriter next = new TransactionalWriter(cluster, "next", "test", PATIENCE)) {
                            next.commit(List.of(spot("next")));
                        }
                    }))
                    .isInstanceOf(KafkaException.class);
        }

        assertThat(TestBroker.records(cluster, Topics.SPOTS))
                .map(record -> record.key())
                .containsExactly("whole", "next");
    }

    @Test
    void settlingOutlastsTheTransactionOfAKilledWriter() {
        TopicPartition finds = new TopicPartition(Topics.FINDS, 0);
        try (TransactionalWriter killed = new TransactionalWriter(cluster, "killed", "killed", Duration.ofSeconds(5))) {
            assertThatThrownBy(() -> killed.commit(producer -> {
                        cluster.await(producer.send(new ProducerRecord<>(Topics.FINDS, "half", new byte[1])));
                        throw new IllegalStateException("killed");
                    }))
                    .hasMessage("killed");
        }

        assertThat(Offsets.settle(cluster, List.of(Topics.FINDS)))
                .as("its record, and the mark of its abort")
                .containsEntry(finds, 2L);
    }

    @Test
    void aTablePassesOverACorruptValueButNotOneThatIsTooNew() {
        TopicTable<Byte> table = new TopicTable<>(cluster, Topics.LAYOUTS, bytes -> {
            FormatException.checkVersion("a value", bytes[0], 0, 1);
            if (bytes.length < 2) {
                throw FormatException.corrupt("a value", "it is cut short");
            }
            return bytes[1];
        });
        Map<String, byte[]> values =
                Map.of("sound", new byte[] {1, 7}, "corrupt", new byte[] {1}, "newer", new byte[] {2, 8});
        values.forEach((key, value) -> cluster.send(List.of(new ProducerRecord<>(Topics.LAYOUTS, key, value))));

        assertThatThrownBy(() -> table.values().toList()).hasMessageContaining("too new");
        assertThatThrownBy(() -> table.find("corrupt")).hasMessageContaining("cut short");
        assertThat(table.find("sound")).contains((byte) 7);

        assertThat(table.remove("newer")).isTrue();
        assertThat(table.remove("newer")).isFalse();
        assertThat(table.values()).containsExactly((byte) 7);
        assertThat(table.keys()).containsExactly("corrupt", "sound");
    }

    private static ProducerRecord<String, byte[]> spot(String key) {
        return new ProducerRecord<>(Topics.SPOTS, 0, key, new byte[1]);
    }

    private static Worker standBy(Worker until, String name, BlockingQueue<String> turns) {
        GroupMember member = new GroupMember(cluster, name, "test", Topics.ALERT_STATE, Map.of());
        while (!member.joined()) {
            member.poll(Duration.ofMillis(50));
        }
        Worker thread = new Worker(name, () -> {
            member.whileLeader(until, lasts -> {
                turns.add(name + " begins");
                while (lasts.getAsBoolean()) {
                    Thread.sleep(10);
                }
                turns.add(name + " ends");
            });
            member.leave(PATIENCE);
        });
        thread.start();
        return thread;
    }
}
