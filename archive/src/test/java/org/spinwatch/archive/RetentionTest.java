package org.spinwatch.archive;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.events.Chunk;
import org.spinwatch.events.Topics;

class RetentionTest {
    private static final int RATE = 8000;
    private static final long BUDGET = 50_000_000;
    private static final int STATIONS = 10;
    private static final int SECONDS = 600;

    @TempDir
    Path data;

    @Test
    void keepsTheLatestAudioOfEveryStationWithinTheBudget() {
        MeterRegistry meters = new SimpleMeterRegistry();
        try (TestBroker broker = TestBroker.start(data);
                Retention archive = new Retention(broker.cluster(), RATE, meters)) {
            assertThat(archive.limit(null, null)).contains("48 h", "10 GB");
            assertThat(archive.limit(Duration.ofDays(7), BUDGET)).contains("168 h", "50 MB");
            assertThat(archive.limit(null, null)).as("a run without the flags").contains("168 h", "50 MB");

            Instant start = Instant.now().minusSeconds(SECONDS);
            List<ProducerRecord<String, byte[]>> audio = new ArrayList<>();
            for (int second = 0; second < SECONDS; second++) {
                for (int station = 0; station < STATIONS; station++) {
                    audio.add(new Chunk(RATE, 1, (long) second * RATE, start.plusSeconds(second), null, new short[RATE])
                            .toRecord("s" + station));
                }
            }
            broker.cluster().send(audio);
            assertThat(bytesOnDisk()).isGreaterThan(BUDGET * 3 / 2);

            archive.start();

            await().atMost(PATIENCE).until(() -> bytesOnDisk() <= BUDGET);
            Map<String, List<ConsumerRecord<String, byte[]>>> kept =
                    TestBroker.records(broker.cluster(), Topics.AUDIO).stream()
                            .collect(groupingBy(ConsumerRecord::key));
            int seconds = kept.get("s0").size();
            assertThat(kept).hasSize(STATIONS);
            assertThat(kept.values()).extracting(List::size).containsOnly(seconds);
            assertThat(2L * RATE * seconds * STATIONS).isGreaterThan(BUDGET * 2 / 3);
            Instant oldest = start.plusSeconds(SECONDS - seconds);
            assertThat(kept.get("s0").get(0).timestamp()).isEqualTo(oldest.toEpochMilli());
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(meters.get("spinwatch.archive.reach")
                                    .gauge()
                                    .value())
                            .isCloseTo(
                                    (double) Duration.between(oldest, Instant.now())
                                            .toSeconds(),
                                    within(2.0)));
        }
    }

    /** Leaves out the indexes, whose files are sparse. */
    private long bytesOnDisk() {
        return Arrays.stream(data.resolve("kafka").toFile().listFiles((parent, name) -> name.startsWith(Topics.AUDIO)))
                .flatMap(partition -> Arrays.stream(partition.listFiles((parent, name) -> name.contains(".log"))))
                .mapToLong(File::length)
                .sum();
    }
}
