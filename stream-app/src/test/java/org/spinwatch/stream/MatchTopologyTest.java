package org.spinwatch.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.core.model.EventType.PLAY_ENDED;
import static org.spinwatch.core.model.EventType.PLAY_STARTED;
import static org.spinwatch.stream.monitor.TwoTunes.LONG;
import static org.spinwatch.stream.monitor.TwoTunes.RATE;
import static org.spinwatch.stream.monitor.TwoTunes.SHORT;
import static org.spinwatch.stream.monitor.TwoTunes.chunks;
import static org.spinwatch.stream.monitor.TwoTunes.otherMusic;
import static org.spinwatch.stream.monitor.TwoTunes.part;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.monitor.TwoTunes;
import org.spinwatch.stream.queue.ChunkSource;

/** The processor and its store. The cli module tests them through real crashes and rebalances. */
class MatchTopologyTest {
    private static final String CHANGELOG = "test-stations-changelog";

    private final TwoTunes studio = new TwoTunes();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final List<Event> plays = new ArrayList<>();
    private final Map<String, byte[]> compacted = new HashMap<>();
    private final Map<Long, ChunkSource.Entry> queue = new HashMap<>();
    private long changelogBytes;
    private long sent;
    private boolean gone;
    private TopologyTestDriver driver;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        start(studio.catalog);
    }

    private void start(MatchCatalog catalog) {
        Properties config = new Properties();
        config.putAll(Map.of("application.id", "test", "state.dir", folder.toString()));
        driver = new TopologyTestDriver(
                MatchTopology.build(
                        catalog, (station, partition, heard) -> gone, this::reread, new MatchMeters(meters)),
                config);
        KeyValueStore<String, byte[]> store = driver.getKeyValueStore(MatchTopology.STORE);
        compacted.forEach(store::put);
        // A new driver counts offsets from 0 again. These are set aside.
        for (int offset = 0; offset < sent; offset++) {
            pipe(null, null);
        }
        read(Topics.UNREADABLE);
    }

    private Map<Long, ChunkSource.Entry> reread(int partition, Set<Long> offsets) {
        Map<Long, ChunkSource.Entry> found = new HashMap<>(queue);
        found.keySet().retainAll(offsets);
        return found;
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private void send(String station, byte[] value) {
        sent++;
        pipe(station, value);
    }

    private void pipe(String station, byte[] value) {
        driver.createInputTopic(Topics.AUDIO, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(station, value);
        collect();
    }

    private void send(List<Chunk> chunks) {
        for (Chunk chunk : chunks) {
            queue.put(sent, new ChunkSource.Entry("jazz", chunk));
            send("jazz", chunk.encode());
        }
    }

    private List<TestRecord<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private void collect() {
        read(Topics.PLAYS).forEach(record -> plays.add(Event.decode(record.value())));
        for (TestRecord<String, byte[]> change : read(CHANGELOG)) {
            compacted.compute(change.key(), (key, old) -> change.value());
            changelogBytes += change.value() == null ? 0 : change.value().length;
        }
    }

    private void giveUpOnTheStation() {
        gone = true;
        driver.advanceWallClockTime(Duration.ofSeconds(2));
        gone = false;
        collect();
    }

    @Test
    void restartsFromTheChangelogChangeNothing() {
        List<Chunk> chunks = new ArrayList<>(chunks(1, 0, otherMusic(5), SHORT, part(LONG, 0, 30)));
        chunks.addAll(TwoTunes.cut(2, 65, 5000, part(LONG, 40, 90)));

        for (int from = 0; from < chunks.size(); from += 7) {
            stop();
            start();
            send(chunks.subList(from, Math.min(chunks.size(), from + 7)));
        }
        giveUpOnTheStation();

        assertThat(plays)
                .hasSize(4)
                .isEqualTo(studio.monitor(chunks).stream()
                        .filter(Event.Played.class::isInstance)
                        .toList());
    }

    @Test
    void theStateIsSmallBesideTheAudio() {
        send(chunks(1, 0, LONG));

        assertThat(compacted).containsOnlyKeys("state/jazz", "trail/jazz");
        assertThat(changelogBytes).isLessThan(90 * 2L * RATE / 4);
    }

    @Test
    void aPlayStaysOneWhenItsRecentAudioHasBeenDeleted() {
        List<Chunk> chunks = chunks(1, 0, LONG, otherMusic(8));
        send(chunks.subList(0, 45));
        queue.clear();
        stop();
        start();
        send(chunks.subList(45, chunks.size()));
        giveUpOnTheStation();

        assertThat(plays).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
        assertThat(plays.get(1).time()).isBetween(TwoTunes.at(89.5), TwoTunes.at(90.5));
        assertThat(TwoTunes.ended(plays).get(0).matchedSeconds()).isGreaterThan(90 - 33);
    }

    @Test
    void theFirstReleasesRingIsReadAndThenDeleted() {
        List<Chunk> chunks = chunks(1, 0, LONG, otherMusic(8));
        send(chunks.subList(0, 20));
        compacted.remove("trail/jazz");
        for (int slot = 0; slot < 20; slot++) {
            ByteBuffer value = ByteBuffer.allocate(9 + 2 * RATE).order(ByteOrder.LITTLE_ENDIAN);
            value.put((byte) 1)
                    .putLong((long) slot * RATE)
                    .asShortBuffer()
                    .put(chunks.get(slot).samples());
            compacted.put("audio/" + slot + "/jazz", value.array());
        }
        for (int[] part : new int[][] {{20, 30}, {30, chunks.size()}}) {
            stop();
            start();
            send(chunks.subList(part[0], part[1]));
        }

        assertThat(plays).hasSize(2).isEqualTo(studio.monitor(chunks));
        assertThat(compacted).containsOnlyKeys("state/jazz", "trail/jazz");
    }

    @Test
    void aStationThatIsGoneHasItsPlayClosedAndItsAudioDropped() {
        send(chunks(1, 0, part(LONG, 0, 15)));
        driver.advanceWallClockTime(Duration.ofHours(1));
        collect();
        assertThat(plays).extracting(Event::type).containsExactly(PLAY_STARTED);

        giveUpOnTheStation();

        assertThat(plays).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
        assertThat(compacted).containsOnlyKeys("state/jazz");

        send(chunks(2, 4000, SHORT, otherMusic(5)));

        assertThat(plays).hasSize(4).extracting(Event::id).doesNotHaveDuplicates();
        assertThat(read(Topics.HEALTH))
                .extracting(record -> Event.decode(record.value()))
                .containsExactly(Event.Health.gap("jazz", TwoTunes.at(15), TwoTunes.at(4000)));
    }

    @Test
    void unreadableRecordsAreCountedAndSetAsideMidPlay() {
        List<Chunk> chunks = chunks(1, 0, SHORT, otherMusic(5));
        send(chunks.subList(0, 10));
        send("jazz", "not audio".getBytes(UTF_8));
        send("jazz", null);
        send(null, chunks.get(0).encode());
        send("jazz", new Chunk(44_100, 1, 0, TwoTunes.at(10), null, new short[10]).encode());
        send(chunks.subList(10, 25));

        assertThat(plays).hasSize(2).isEqualTo(studio.monitor(chunks));
        List<TestRecord<String, byte[]>> aside = read(Topics.UNREADABLE);
        assertThat(aside).hasSize(4);
        assertThat(aside.get(0).value()).asString(UTF_8).isEqualTo("not audio");
        assertThat(aside.get(0).headers().lastHeader("origin").value())
                .asString(UTF_8)
                .isEqualTo("spinwatch.audio-0@10");
        assertThat(aside.get(3).headers().lastHeader("cause").value())
                .asString(UTF_8)
                .contains("44100 Hz");
        assertThat(meters.counter("spinwatch.matcher.unreadable").count()).isEqualTo(4);
    }

    @Test
    void aDamagedMatcherStateEndsThePlayAsItWasAnnounced() {
        List<Chunk> chunks = chunks(1, 0, part(LONG, 0, 15), otherMusic(5));
        send(chunks.subList(0, 15));
        byte[] state = compacted.get("state/jazz");
        state[state.length - 1] ^= 1;
        stop();
        start();

        send(chunks.subList(15, 20));

        assertThat(plays).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
        assertThat(plays.get(1).time()).isEqualTo(TwoTunes.at(15));
    }

    @Test
    void stateFromALaterReleaseIsRefusedRatherThanOverwritten() {
        compacted.put("state/jazz", new byte[] {4});
        stop();
        start();

        assertThatThrownBy(() -> send(chunks(1, 0, otherMusic(1)))).rootCause().hasMessageContaining("too new");
    }

    @Test
    void aFaultInOneMatcherDoesNotStopTheTopology() {
        boolean[] faulty = {true};
        Index index = studio.catalog.index();
        stop();
        start(new MatchCatalog(
                TwoTunes.SCHEME,
                new Index() {
                    @Override
                    public void lookup(int[] keys, int count, Hits hits) {
                        if (faulty[0]) {
                            faulty[0] = false;
                            throw new ArithmeticException("a fault");
                        }
                        index.lookup(keys, count, hits);
                    }

                    @Override
                    public Reference reference(long recording) {
                        return index.reference(recording);
                    }
                },
                studio.catalog.tracks()));

        send(chunks(1, 0, otherMusic(6), SHORT, otherMusic(5)));

        assertThat(read(Topics.UNREADABLE)).hasSize(1);
        assertThat(plays).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
    }
}
