package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.coordinator.group.generated.GroupMetadataValue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Signals;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Stations;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** Ingest workers against a real broker. */
class IngestWorkersTest {
    private static final int RATE = 8_000;
    private static final int STATIONS = 12;

    @TempDir
    Path folder;

    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final Map<String, Integer> listeners = new ConcurrentHashMap<>();
    private TestBroker broker;
    private LoopbackServer radio;

    /** A worker in a process of its own, which can be killed. */
    static final class OtherWorker {
        private OtherWorker() {}

        public static void main(String[] args) throws InterruptedException {
            try (IngestRole worker =
                    new IngestRole(new Cluster(args[0], Map.of()), RATE, 64 << 20, new SimpleMeterRegistry(), null)) {
                worker.start();
                until(worker::ready);
                System.out.println("Ready");
                Thread.sleep(Launched.PATIENCE.toMillis());
            }
        }
    }

    @BeforeEach
    void start() throws IOException {
        broker = TestBroker.start(folder.resolve("broker"));
        byte[] mp3 = Signals.stream(Encoding.MP3, 440, 10);
        Broadcast broadcast =
                new Broadcast(mp3, Encoding.MP3.bitRate(), Instant.now().minusSeconds(10), at -> "");
        radio = new LoopbackServer((request, out) -> {
            listeners.merge(request.path(), 1, Integer::sum);
            try {
                broadcast.answer(request, out);
            } finally {
                listeners.compute(request.path(), (path, count) -> count == 1 ? null : count - 1);
            }
        });
    }

    @AfterEach
    void stop() throws IOException {
        radio.close();
        broker.close();
    }

    @Test
    void workersShareTheStationsAndTakeOverFromAKilledOneWhenItsShortSessionEnds() {
        Stations stations = new Stations(broker.cluster());
        stations.put(IntStream.range(0, STATIONS)
                .mapToObj(i -> Fixtures.station("s" + i, radio.url("/" + i), null))
                .toList());
        try (Launched other = Launched.start(OtherWorker.class, Map.of(), broker.address());
                IngestRole worker = new IngestRole(broker.cluster(), RATE, 64 << 20, meters, null)) {
            other.awaitReady();
            worker.start();
            until(() -> up() > 0
                    && up() < STATIONS
                    && listeners.size() == STATIONS
                    && listeners.values().stream().allMatch(count -> count == 1));

            other.kill();

            until(() -> up() == STATIONS);

            // The broker's session time-out, not this machine's speed, decides when the stations move.
            assertThat(sessionMillis()).containsOnly(10_000);

            stations.remove("s0");
            stations.put(List.of(Fixtures.station("s1", radio.url("/moved"), null)));
            until(() ->
                    !listeners.containsKey("/0") && !listeners.containsKey("/1") && listeners.containsKey("/moved"));
            assertThat(worker.failure()).isEmpty();
        }
        until(listeners::isEmpty);
    }

    @Test
    void whileTheBrokerIsAwayAudioWaitsUpToTheLimitAndThenOneStretchIsDropped() {
        int limitSeconds = 8;
        new Stations(broker.cluster()).put(List.of(Fixtures.station("fm", radio.url("/"), null)));
        try (IngestRole worker = new IngestRole(broker.cluster(), RATE, 2L * RATE * limitSeconds, meters, null)) {
            worker.start();
            until(() -> !chunks().isEmpty());
            broker.close();
            until(() -> meters.counter("spinwatch.ingest.dropped.chunks").count() >= 2);
            Instant stillAway = Instant.now();
            assertThat(meters.get("spinwatch.ingest.buffered.bytes").gauge().value() / 2 / RATE)
                    .isBetween((double) limitSeconds, limitSeconds + 1.1);

            broker = TestBroker.start(folder.resolve("broker"));
            until(() -> chunks().stream().anyMatch(chunk -> chunk.time().isAfter(stillAway)));

            List<Chunk> chunks = chunks();
            assertThat(chunks)
                    .extracting(Chunk::connection)
                    .containsOnly(chunks.get(0).connection());
            List<Integer> breaks = IntStream.range(1, chunks.size())
                    .filter(i -> chunks.get(i).position()
                            != chunks.get(i - 1).position() + chunks.get(i - 1).samples().length)
                    .boxed()
                    .toList();
            assertThat(breaks).hasSize(1);
            Chunk lastKept = chunks.get(breaks.get(0) - 1);
            assertThat(lastKept.position()).isGreaterThanOrEqualTo((long) limitSeconds * RATE);
            assertThat(chunks.get(breaks.get(0)).time()).isAfter(lastKept.end());
        }
    }

    /** Of every worker that has been in the group, as its coordinator has stored them. */
    private List<Integer> sessionMillis() {
        return TestBroker.records(broker.cluster(), "__consumer_offsets").stream()
                .filter(record ->
                        record.key().startsWith("\0\2") && record.key().endsWith("spinwatch-ingest"))
                .map(record -> new ByteBufferAccessor(ByteBuffer.wrap(record.value())))
                .flatMap(value -> new GroupMetadataValue(value, value.readShort()).members().stream())
                .map(GroupMetadataValue.MemberMetadata::sessionTimeout)
                .toList();
    }

    private List<Chunk> chunks() {
        return TestBroker.records(broker.cluster(), Topics.AUDIO).stream()
                .map(record -> Chunk.decode(record.value()))
                .toList();
    }

    private double up() {
        return meters.find("spinwatch.station.up").gauges().stream()
                .mapToDouble(Gauge::value)
                .sum();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Launched.PATIENCE).until(condition);
    }
}
