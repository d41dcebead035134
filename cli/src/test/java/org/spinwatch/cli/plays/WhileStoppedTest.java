package org.spinwatch.cli.plays;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.broker.FolderCopies;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Track;

/** The commands that read a stopped broker's files, held against what they say while it runs. */
class WhileStoppedTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final List<String> COMMANDS = List.of(
            "plays --format csv",
            "catalog list",
            "station list",
            "report --from 2025-03-01 --to 2025-03-02",
            "report --from 2025-03-01 --to 2025-03-02 --layout short");

    @TempDir
    static Path shared;

    private static Path data;
    private static List<Result> earlier;
    private static List<Result> live;

    @BeforeAll
    static void work() throws IOException {
        data = shared.resolve("data");
        try (TestBroker broker = TestBroker.start(data)) {
            Cluster cluster = broker.cluster();
            call(data, "station add gone http://radio.example/gone").ok();
            call(data, "layout add short --column Aired=start").ok();
            addTrack("old", 1);
            cluster.send(IntStream.range(0, 50)
                    .mapToObj(minute -> play("early", minute).toRecord())
                    .toList());
            earlier = answers(data);
            FolderCopies.copy(data.resolve("playlog"), shared.resolve("earlier/playlog"));
            FolderCopies.copy(data.resolve("kafka"), shared.resolve("earlier/kafka"));

            // Other commands and the roles change things, and the play log does not hear of it.
            call(data, "station add jazz http://radio.example/jazz").ok();
            call(data, "station remove gone").ok();
            call(data, "catalog remove old").ok();
            addTrack("new", 2);
            cluster.send(List.of(
                    Event.Health.up("jazz", NOON).toRecord(),
                    new Chunk(Site.RATE, 1, 0, NOON.plusSeconds(7200), null, new short[Site.RATE]).toRecord("jazz")));
            Producer<String, byte[]> matcher =
                    cluster.producer("test", Map.of("transactional.id", "test", "transaction.timeout.ms", 10_000));
            matcher.initTransactions();
            begin(cluster, matcher, play("aborted", 60));
            matcher.abortTransaction();
            begin(cluster, matcher, play("committed", 61));
            matcher.commitTransaction();
            begin(cluster, matcher, play("open", 62));
            cluster.send(List.of(play("behind", 63).toRecord()));
            FolderCopies.copy(data.resolve("kafka"), shared.resolve("open/kafka"));
            matcher.abortTransaction();
            matcher.close(Duration.ZERO);
            // A successor waits until the markers are written.
            try (Producer<String, byte[]> next = cluster.producer("test", Map.of("transactional.id", "test"))) {
                next.initTransactions();
            }
            live = answers(data);
            FolderCopies.copy(data.resolve("kafka"), shared.resolve("killed/kafka"));
        }
        assertThat(live.get(0).ok()).contains("committed", "behind").doesNotContain("aborted", "open");
        assertThat(live.get(1).ok()).contains("new").doesNotContain("old");
        assertThat(live.get(2).ok()).contains("jazz").doesNotContain("gone");
    }

    @Test
    void afterAStopTheyHaveAllThatChangedAndStartNoBroker() throws IOException {
        Path stopped = withEarlierPlayLog("stopped", data);
        assertThat(answers(stopped)).isEqualTo(live);
        assertThat(stopped.resolve("broker.address")).doesNotExist();
    }

    @Test
    void soTheyDoAfterAKillWithOrWithoutAPlayLog() throws IOException {
        Path killed = withEarlierPlayLog("after-kill", shared.resolve("killed"));
        assertThat(answers(killed)).isEqualTo(live);
        FolderCopies.delete(killed.resolve("playlog"));
        assertThat(answers(killed)).isEqualTo(live);
        assertThat(killed.resolve("broker.address")).doesNotExist();
    }

    @Test
    void aPlayBehindATransactionThatAKillLeftOpenIsWaitedFor() throws IOException {
        assertThat(call(withEarlierPlayLog("after-open", shared.resolve("open")), COMMANDS.get(0)))
                .isEqualTo(live.get(0));
    }

    @Test
    void aPlayLogThatIsAheadOfTheTopicsIsNotBelieved() throws IOException {
        Path restored = shared.resolve("restored");
        FolderCopies.copy(shared.resolve("earlier/kafka"), restored.resolve("kafka"));
        FolderCopies.copy(data.resolve("playlog"), restored.resolve("playlog"));
        assertThat(call(restored, COMMANDS.get(0))).isEqualTo(earlier.get(0));
    }

    /** With Kafka's indexes, as far as the source has them. */
    private static Path withEarlierPlayLog(String name, Path source) throws IOException {
        Path folder = shared.resolve(name);
        FolderCopies.copy(shared.resolve("earlier/playlog"), folder.resolve("playlog"));
        FolderCopies.copy(source.resolve("kafka"), folder.resolve("kafka"));
        try (Stream<Path> files = Files.walk(source.resolve("kafka"))) {
            for (Path index :
                    files.filter(file -> file.toString().endsWith(".index")).toList()) {
                Files.copy(index, folder.resolve(source.relativize(index)));
            }
        }
        return folder;
    }

    private static void begin(Cluster cluster, Producer<String, byte[]> producer, Event event) {
        producer.beginTransaction();
        cluster.await(producer.send(event.toRecord()));
    }

    private static Event play(String track, int minute) {
        return Site.played("jazz", Track.bare(track, 30), NOON.plusSeconds(60L * minute), 30);
    }

    private static void addTrack(String id, int seed) throws IOException {
        Spinwatch.call("catalog", "add", Site.wav(shared.resolve(id + ".wav"), Site.tune(seed, 5)), "--data", data)
                .ok();
    }

    private static List<Result> answers(Path folder) {
        return COMMANDS.stream().map(command -> call(folder, command)).toList();
    }

    private static Result call(Path folder, String command) {
        return Spinwatch.call(Stream.concat(Stream.of(command.split(" ", -1)), Stream.of("--data", folder))
                .toArray());
    }
}
