package org.spinwatch.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.runtime.UserException;

class FullDiskTest {
    private static final int RECORDS = 50;

    @TempDir
    Path data;

    @Test
    void aStartOnAFullDiskDeletesOldAudioAndNothingElse() throws IOException {
        Event event = Event.Health.up("jazz", Instant.EPOCH);
        Path topics = data.resolve("kafka");
        try (TestBroker broker = TestBroker.start(data)) {
            broker.cluster().send(List.of(event.toRecord()));
            broker.cluster()
                    .send(IntStream.range(0, RECORDS)
                            .mapToObj(FullDiskTest::audio)
                            .toList());
        }
        long disk = used();
        LongSupplier free = () -> disk - used();

        FullDisk.makeRoom(data, topics, () -> 100_000_000);
        assertThat(free.getAsLong()).isZero();
        FullDisk.makeRoom(data, topics, free);
        assertThat(free.getAsLong()).isGreaterThan(20_000_000);

        try (TestBroker broker = TestBroker.start(data)) {
            broker.cluster().send(List.of(audio(RECORDS)));
            List<ConsumerRecord<String, byte[]>> left = TestBroker.records(broker.cluster(), Topics.AUDIO);
            assertThat(left)
                    .hasSizeBetween(4, 8)
                    .allMatch(record -> record.key().equals(Long.toString(record.offset())));
            assertThat(left.get(left.size() - 1).offset()).isEqualTo(RECORDS);
            assertThat(broker.events(Topics.HEALTH)).containsExactly(event);
        }
        assertThatThrownBy(() -> FullDisk.makeRoom(data, topics, () -> 0))
                .isInstanceOf(UserException.class)
                .hasMessageContaining("the disk of " + data + " is full");
    }

    @Test
    void transactionsWhoseAudioWasDeletedAreNotTakenForTorn(@TempDir Path killed) throws IOException {
        try (TestBroker broker = TestBroker.start(data)) {
            for (String writer : List.of("early", "late")) {
                try (Producer<String, byte[]> producer =
                        broker.cluster().producer(writer, Map.of("transactional.id", writer))) {
                    producer.initTransactions();
                    producer.beginTransaction();
                    for (int i = 0; i < RECORDS / 2; i++) {
                        var unused = producer.send(new ProducerRecord<>(Topics.KEPT_AUDIO, 0, "", new byte[500_000]));
                    }
                    producer.commitTransaction();
                }
            }
            await().atMost(Launched.PATIENCE)
                    .until(() -> TestBroker.records(broker.cluster(), Topics.KEPT_AUDIO)
                                    .size()
                            == RECORDS);
            FolderCopies.copy(data.resolve("kafka"), killed);
        }
        File audio = killed.resolve(Topics.KEPT_AUDIO + "-0/00000000000000000000.log")
                .toFile();
        long disk = audio.length();

        FullDisk.makeRoom(data, killed, () -> disk - audio.length());

        assertThat(audio).doesNotExist();
        assertThat(PowerCut.mend(killed)).isFalse();
    }

    private static ProducerRecord<String, byte[]> audio(int number) {
        return new ProducerRecord<>(Topics.AUDIO, 0, Integer.toString(number), new byte[500_000]);
    }

    private long used() {
        try (Stream<Path> files = Files.walk(data)) {
            return files.filter(file -> file.toString().endsWith(".log"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
