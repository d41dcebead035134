package org.spinwatch.cli.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.sound.sampled.AudioSystem;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.text.Json;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** What each release stored, up to a kill in mid-play, opens whole and carries on. {@link DataMaker} wrote it. */
class StoredDataTest {
    /** Sentences that are made up anew for each answer. */
    private static final Set<String> WORDING = Set.of("description");

    private record Received(String webhookId, String eventId) {}

    @TempDir
    Path folder;

    static List<Path> releases() throws IOException {
        try (Stream<Path> zips = Files.list(Path.of("src/test/resources/released/data"))) {
            return zips.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aReleasesFolderOpensWholeAndCarriesOn(Path zip) throws Exception {
        unpack(zip);
        JsonNode answers = Json.MAPPER.readTree(folder.resolve("answers.json").toFile());
        // The stored stations and webhook name ports that are no longer ours, so at first nothing may connect.
        try (TestBroker broker = TestBroker.start(data());
                Launched dashboard = run("dashboard")) {
            for (String path : (Iterable<String>) answers::fieldNames) {
                assertHolds(path, get(dashboard, path), answers.get(path));
            }
            if (Files.exists(folder.resolve("audio.json"))) {
                assertAudioPlays(dashboard);
            } else {
                assertOutdatedTracksAreNamed(dashboard);
                assertEvidenceIsExact(dashboard, playOf(answers, "kept"));
            }
            assertGapShows(dashboard, broker);
            carryOn(broker, dashboard, answers);
        }
    }

    private void assertOutdatedTracksAreNamed(Launched dashboard) throws Exception {
        assertThat(get(dashboard, "tracks").path("outdated").toString()).contains("\"kept\"");
        assertThat(Spinwatch.call("catalog", "list", "--data", data()).ok()).containsPattern("kept .* add again");
    }

    private void assertEvidenceIsExact(Launched dashboard, JsonNode play) throws Exception {
        byte[] samples = samples(download(dashboard, "plays/" + id(play) + "/audio?margin=0"));
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(samples)))
                .as("the evidence")
                .isEqualTo(Files.readString(folder.resolve("evidence.sha256")));
    }

    /** Audio that was still in the queue may have been compressed since, so it need only be close. */
    private void assertAudioPlays(Launched dashboard) throws Exception {
        for (Map.Entry<String, JsonNode> given :
                Json.MAPPER.readTree(folder.resolve("audio.json").toFile()).properties()) {
            ShortBuffer then = shorts(given.getValue().binaryValue());
            ShortBuffer now = shorts(download(dashboard, given.getKey()));
            assertThat(now.limit()).as(given.getKey()).isEqualTo(then.limit());
            double signal = 0;
            double noise = 0;
            for (int i = 0; i < then.limit(); i++) {
                signal += Math.pow(then.get(i), 2);
                noise += Math.pow(then.get(i) - now.get(i), 2);
            }
            assertThat(noise).as(given.getKey()).isLessThan(signal / 10);
        }
    }

    private static byte[] download(Launched dashboard, String path) throws Exception {
        URI audio = dashboard.get("/healthz").uri().resolve("/api/v1/" + path);
        try (var wav = audio.toURL().openStream()) {
            return wav.readAllBytes();
        }
    }

    private static ShortBuffer shorts(byte[] wav) throws Exception {
        return ByteBuffer.wrap(samples(wav)).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    }

    private static byte[] samples(byte[] wav) throws Exception {
        return AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav)).readAllBytes();
    }

    private static void assertGapShows(Launched dashboard, TestBroker broker) throws Exception {
        Event.Health gap = (Event.Health) broker.events(Topics.HEALTH).stream()
                .filter(event -> event.type() == EventType.GAP)
                .findFirst()
                .orElseThrow();
        String day = gap.time().toString().substring(0, 10);
        assertThat(get(dashboard, "stations/jazz/timeline?tz=UTC&day=" + day).path("gaps"))
                .anySatisfy(shown -> {
                    assertThat(time(shown, "start")).isCloseTo(gap.time(), within(Duration.ofSeconds(1)));
                    assertThat(time(shown, "end")).isCloseTo(gap.end(), within(Duration.ofSeconds(1)));
                });
    }

    @SuppressWarnings("try") // The workers only have to run.
    private void carryOn(TestBroker broker, Launched dashboard, JsonNode answers) throws Exception {
        String open = id(playOf(answers, "open"));
        byte[] oldTracks = Files.readAllBytes(folder.resolve("first.mp3"));
        List<Received> received = new CopyOnWriteArrayList<>();
        HttpServer hook = receiver(received);
        // Joined before it starts again, since a spot in a connection's first seconds would be set aside.
        int joinedAt = oldTracks.length / (DataMaker.BIT_RATE / 8) - 7;
        try (LoopbackServer news = new LoopbackServer((request, out) -> new Broadcast(
                        oldTracks, DataMaker.BIT_RATE, Instant.now().minusSeconds(joinedAt), seconds -> "News")
                .answer(request, out))) {
            moveWebhook(broker.cluster(), hook.getAddress().getPort());
            sendTheRestOfTheOpenPlay(broker.cluster());
            Spinwatch.call("station", "remove", "jazz", "--data", data()).ok();
            Spinwatch.call("station", "add", "news", news.url("/"), "--data", data())
                    .ok();
            try (Launched workers = run("ingest,matcher,alerts")) {
                await().atMost(PATIENCE)
                        .until(() -> get(dashboard, "plays?station=news&track=kept")
                                .path("plays")
                                .has(0));
                await().atMost(PATIENCE)
                        .until(() -> received.stream()
                                .anyMatch(alert -> alert.eventId().equals(open + "-ended")));
                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(received)
                                .extracting(Received::webhookId)
                                .contains(id(answers.at("/failures/failures/0"))));
            }
        } finally {
            hook.stop(0);
        }

        assertThat(received)
                .extracting(Received::eventId)
                .as("alerts that had been delivered")
                .noneMatch(event -> event.startsWith(id(playOf(answers, "kept"))));
        assertEndedOnce(broker, open);
        await().atMost(PATIENCE).until(() -> get(dashboard, "plays/" + open).hasNonNull("end"));
        assertThat(get(dashboard, DataMaker.PLAYS + "&station=jazz").path("plays"))
                .hasSameSizeAs(answers.path(DataMaker.PLAYS)
                        .path("plays")
                        .valueStream()
                        .filter(play -> play.path("station").asText().equals("jazz"))
                        .toList());
    }

    private static void assertEndedOnce(TestBroker broker, String open) {
        List<PlayRecord> plays = broker.events(Topics.PLAYS).stream()
                .filter(event -> event instanceof Event.Played)
                .map(event -> ((Event.Played) event).play())
                .filter(play -> play.track().id().equals("open"))
                .toList();
        assertThat(plays)
                .as("the open play's start and end")
                .extracting(PlayRecord::id)
                .containsExactly(open, open);
        assertThat(Duration.between(plays.get(1).start(), plays.get(1).end()))
                .isCloseTo(Duration.ofSeconds(DataMaker.OPEN_SECONDS), Duration.ofSeconds(1));
    }

    /** As an ingest worker that outlived the kill would: only a matcher that reads the old state makes it one play. */
    private void sendTheRestOfTheOpenPlay(Cluster cluster) throws IOException {
        Chunk last = TestBroker.records(cluster, Topics.AUDIO).stream()
                .map(record -> Chunk.decode(record.value()))
                .max(Comparator.comparing(Chunk::time))
                .orElseThrow();
        int rate = last.sampleRate();
        short[] stream = AudioFile.readAll(folder.resolve("second.mp3"), rate);
        List<ProducerRecord<String, byte[]>> rest = new ArrayList<>();
        for (int at = placeOf(last.samples(), stream) + last.samples().length; at + rate < stream.length; at += rate) {
            long position = last.position() + last.samples().length;
            last = new Chunk(
                    rate, last.connection(), position, last.end(), null, Arrays.copyOfRange(stream, at, at + rate));
            rest.add(last.toRecord("jazz"));
        }
        cluster.send(rest);
    }

    private static int placeOf(short[] part, short[] whole) {
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int at = 0; at + part.length <= whole.length; at++) {
            long difference = 0;
            for (int i = 0; i < part.length && difference < least; i++) {
                difference += Math.abs(part[i] - whole[at + i]);
            }
            if (difference < least) {
                least = difference;
                best = at;
            }
        }
        return best;
    }

    /** The same subscription, with its queue, at this test's port. */
    private static void moveWebhook(Cluster cluster, int port) {
        Subscription old = new Subscriptions(cluster).find("billing").orElseThrow();
        Target here =
                Target.webhook("http://127.0.0.1:" + port + "/", old.target().secret());
        cluster.send(List.of(Subscriptions.toRecord(new Subscription(
                old.id(), here, old.rule(), old.created(), old.playsFrom(), old.healthFrom(), null, null))));
    }

    private static HttpServer receiver(List<Received> received) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            JsonNode event =
                    Json.MAPPER.readTree(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            received.add(new Received(exchange.getRequestHeaders().getFirst("webhook-id"), id(event)));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        return server;
    }

    /** Every value that the release gave is still given. Objects may have gained fields. */
    private static void assertHolds(String place, JsonNode now, JsonNode then) {
        if (then.isObject()) {
            then.properties().stream()
                    .filter(field -> !WORDING.contains(field.getKey()))
                    .forEach(field ->
                            assertHolds(place + "/" + field.getKey(), now.path(field.getKey()), field.getValue()));
        } else if (then.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(then);
            IntStream.range(0, then.size()).forEach(i -> assertHolds(place + "/" + i, now.get(i), then.get(i)));
        } else {
            assertThat(now.toString()).as(place).isEqualTo(then.toString());
        }
    }

    private static JsonNode playOf(JsonNode answers, String track) {
        return answers.path(DataMaker.PLAYS)
                .path("plays")
                .valueStream()
                .filter(play -> id(play.path("track")).equals(track))
                .findAny()
                .orElseThrow();
    }

    private static String id(JsonNode thing) {
        return thing.required("id").asText();
    }

    private static Instant time(JsonNode thing, String field) {
        return Instant.parse(thing.required(field).asText());
    }

    private static JsonNode get(Launched dashboard, String path) throws IOException, InterruptedException {
        return Json.MAPPER.readTree(dashboard.get("/api/v1/" + path).body());
    }

    private Launched run(String roles) {
        return Spinwatch.launch("run", "--data", data(), "--roles", roles, "--port", 0)
                .awaitReady();
    }

    private Path data() {
        return folder.resolve("data");
    }

    private void unpack(Path zip) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(in, file);
            }
        }
    }
}
