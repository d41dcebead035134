package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.RATE;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.archive.Site;
import org.spinwatch.archive.rescan.RescanRole;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.dashboard.http.DashboardSettings;
import org.spinwatch.dashboard.http.Probes;
import org.spinwatch.dashboard.http.WebServer;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;

/** Each test has stations of its own. */
@Timeout(600)
class ApiTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final Track SONG = Fixtures.track("song", "Song", "Artist", null, null, null, "Owner", null, 20);

    private static ServedSite site;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path data) {
        site = new ServedSite(data);
        api = new Api(site.dashboard(null, null).port());
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static String logged(Event.Played event) {
        site.send(event);
        eventually(() -> api.get("plays?station=" + event.station())
                .findValuesAsText("id")
                .contains(event.play().id()));
        return "plays/" + event.play().id();
    }

    @Test
    void theOpenApiDocumentHasExactlyTheRoutesAndTheirParameters() {
        Map<String, List<String>> documented = new HashMap<>();
        api.document
                .get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(operation -> {
                    List<String> names = new ArrayList<>();
                    for (JsonNode entry : operation.getValue().path("parameters")) {
                        JsonNode parameter = entry.has("$ref")
                                ? api.document.at(entry.get("$ref").asText().substring(1))
                                : entry;
                        if (parameter.get("in").asText().equals("query")) {
                            names.add(parameter.get("name").asText());
                        }
                    }
                    if (operation.getValue().isObject()) {
                        documented.put(operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), names);
                    }
                }));
        DashboardSettings settings = new DashboardSettings(site.data, "127.0.0.1", 0, null, null, List.of());
        try (LogKeeper keeper = LogKeeper.start(site.cluster, site.data);
                KeptAudio kept = new KeptAudio(site.cluster);
                RescanRole rescans = new RescanRole(site.cluster, site.data, kept.offsets(), keeper);
                WebServer server = WebServer.start(
                        site.cluster, keeper, kept, rescans, settings, new Probes(() -> false, () -> "", List::of))) {
            assertThat(documented).isEqualTo(server.routes());
            new Api(server.port()).send(503, "GET", "/healthz", new byte[0]);
        }
        assertThat(api.document.findValuesAsText("$ref"))
                .allMatch(reference -> api.document.at(reference.substring(1)).isObject());
        assertThat(api.send(200, "GET", "/healthz", new byte[0]).body())
                .asString(UTF_8)
                .isEqualTo("ready\n");
        assertThat(api.send(200, "GET", "/metrics", new byte[0]).body())
                .asString(UTF_8)
                .isEqualTo("meter{station=\"東京\"} 1\n");
    }

    @Test
    void pagesFollowOneAnotherWhileNewPlaysArrive() {
        site.send(played("paged", SONG, NOON, 20), played("paged", SONG, NOON.plusSeconds(60), 20));
        logged(played("paged", SONG, NOON.plusSeconds(120), -1));
        JsonNode first = api.get("plays?station=paged&limit=2");
        assertThat(first.findValuesAsText("start")).containsExactly("2025-03-01T12:02:00Z", "2025-03-01T12:01:00Z");
        assertThat(first.at("/plays/0/end").isNull()).isTrue();
        logged(played("paged", SONG, NOON.plusSeconds(180), 20));
        JsonNode second = api.get(
                "plays?station=paged&limit=2&cursor=" + first.get("next").asText());
        assertThat(second.findValuesAsText("start")).containsExactly("2025-03-01T12:00:00Z");
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(api.get("plays?station=paged&from=2025-03-01T21:01&to=2025-03-01T21:02&tz=Asia/Tokyo")
                        .get("plays"))
                .hasSize(1);
    }

    @Test
    void aRejectedPlayLeavesChartsAndReportsUntilItIsRestored() {
        String play = logged(played("judged", SONG, NOON, 20));
        String march = "?station=judged&from=2025-03&to=2025-03";
        assertThat(api.call(200, "POST", play + "/reject", "{'note':'A cover'}")
                        .get("note")
                        .asText())
                .isEqualTo("A cover");
        assertThat(site.broker.events(Topics.PLAYS))
                .anyMatch(event -> event.type() == EventType.PLAY_REJECTED
                        && event.station().equals("judged"));
        assertThat(api.get("plays" + march).get("plays")).isEmpty();
        assertThat(api.get("plays" + march + "&rejected=only").get("plays")).hasSize(1);
        assertThat(totals(march)).containsExactly(0L, 0L, 0L);
        api.call(200, "POST", play + "/restore", "");
        assertThat(totals(march)).containsExactly(1L, 1L, 1L);
    }

    private static List<Long> totals(String query) {
        long lines = new String(
                        api.send(200, "GET", "report" + query + "&format=jsonl", new byte[0])
                                .body(),
                        UTF_8)
                .lines()
                .count();
        return List.of(
                api.get("airplay" + query).get("plays").asLong(),
                api.get("report/summary" + query).get("plays").asLong(),
                lines);
    }

    @Test
    void evidenceIsTheVerySamplesThatAiredWithSilenceForAGap() throws Exception {
        short[] aired = Audio.toPcm(Site.tune(1, 40));
        site.air("heard", NOON, 0, Arrays.copyOf(aired, 18 * RATE));
        site.air("heard", NOON, 21, Arrays.copyOfRange(aired, 21 * RATE, aired.length));
        Arrays.fill(aired, 18 * RATE, 21 * RATE, (short) 0);
        HttpResponse<byte[]> clip = api.send(
                200, "GET", logged(played("heard", SONG, NOON.plusMillis(10_500), 20)) + "/audio", new byte[0]);
        assertThat(clip.headers().firstValue("Spinwatch-Audio-Start")).hasValue("2025-03-01T12:00:05.500Z");
        try (AudioInputStream wav = AudioSystem.getAudioInputStream(new ByteArrayInputStream(clip.body()))) {
            assertThat(wav.getFormat().getSampleRate()).isEqualTo(RATE);
            short[] samples = new short[(int) wav.getFrameLength()];
            ByteBuffer.wrap(wav.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(samples);
            assertThat(samples).isEqualTo(Arrays.copyOfRange(aired, 11 * RATE / 2, 71 * RATE / 2));
        }
        assertThat(api.get("archive").get("from").asText()).isEqualTo(NOON.toString());
        String older = logged(played("heard", SONG, NOON.minusSeconds(22), 20));
        assertThat(api.refused(410, "GET", older + "/audio", "")).contains("expired");
        // The archive ends 40 s after noon, and nothing says that the monitor went on.
        assertThat(api.get("stations/heard/timeline?day=2025-03-01")
                        .at("/gaps/1")
                        .toString())
                .isEqualTo("{\"start\":\"2025-03-01T12:00:40Z\",\"end\":\"2025-03-02T00:00:00Z\"}");
    }

    @Test
    void theEventStreamResumesAfterTheLastEventSeen() {
        String seen;
        try (Stream<String> stream = events("")) {
            Iterator<String> lines = stream.iterator();
            awaitEvent(lines, "{}");
            site.send(played("followed", SONG, NOON, -1));
            List<String> event = awaitEvent(lines, "followed");
            assertThat(event.get(1)).isEqualTo("event: play.started");
            seen = event.get(0).substring("id: ".length());
        }
        site.send(Event.Health.down("followed", NOON, "refused"), played("followed", SONG, NOON, 20));
        try (Stream<String> stream = events(seen)) {
            Iterator<String> lines = stream.iterator();
            assertThat(List.of(
                            awaitEvent(lines, "followed").get(1),
                            awaitEvent(lines, "followed").get(1)))
                    .containsExactlyInAnyOrder("event: station.down", "event: play.ended");
        }
        try (Stream<String> ofAnotherCluster = events("999999-0")) {
            assertThat(ofAnotherCluster
                            .filter(line -> line.startsWith("event:"))
                            .limit(2)
                            .toList())
                    .containsExactly("event: ready", "event: reset");
        }
        assertThat(new Api(api.base.getPort(), "Last-Event-ID", "x").refused(400, "GET", "events", ""))
                .contains("Last-Event-ID");
    }

    private static Stream<String> events(String lastId) {
        return Api.exchange(
                        HttpRequest.newBuilder(api.base.resolve("events")).header("Last-Event-ID", lastId),
                        HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    /** The id, name and data of the next event whose data holds the text. */
    private static List<String> awaitEvent(Iterator<String> lines, String text) {
        List<String> read = new ArrayList<>();
        do {
            read.add(lines.next());
        } while (!read.get(read.size() - 1).contains(text));
        return read.subList(read.size() - 3, read.size());
    }

    @Test
    void aStationKeepsThePasswordThatItNeverShows() {
        String url = "http://me:hunter2@radio.example/live";
        JsonNode added = api.call(201, "PUT", "stations/r%C3%A1dio", "{'url':'" + url + "'}");
        assertThat(added.get("url").asText()).isEqualTo("http://***@radio.example/live");
        api.call(200, "PUT", "stations/r%C3%A1dio", "{'url':'http://***@radio.example/live','name':'Rádio'}");
        assertThat(api.refused(400, "PUT", "stations/r%C3%A1dio", "{'url':'http://***@radio.example/new'}"))
                .contains("stars");
        new Api(api.base.getPort(), "If-None-Match", "*").refused(412, "PUT", "stations/r%C3%A1dio", "{}");
        assertThat(new Stations(site.cluster).list()).containsExactly(Fixtures.station("rádio", url, "Rádio"));
        assertThat(api.get("stations").toString()).contains("Rádio").doesNotContain("hunter2");
        api.call(204, "DELETE", "stations/r%C3%A1dio", "");
        assertThat(api.get("stations/r%C3%A1dio").get("state").asText()).isEqualTo("removed");
    }

    @Test
    void aTrackOfAnEarlierReleaseIsOutdatedUntilItIsUploadedAgain(@TempDir Path folder) throws Exception {
        byte[] wav = Files.readAllBytes(Site.wav(folder.resolve("old.wav"), Site.tune(3, 10)));
        api.send(201, "POST", "tracks?filename=old.wav&owner=Me", wav);
        try (CatalogWriter writer = new CatalogWriter(site.cluster)) {
            CatalogEntry entry = writer.entry("old");
            String earlier = Schemes.standard().earlierParameters().get(0);
            writer.put(entry.track(), entry.samples(), entry.scheme(), earlier, entry.source(), List.of(new byte[] {
                1, 0, 0, 0, 0, 0, 0, 0, 0
            }));
        }
        api.call(200, "PATCH", "tracks/old", "{'title':'Edited'}");
        assertThat(api.get("tracks").get("outdated").toString()).isEqualTo("[\"old\"]");
        assertThat(api.get("tracks?q=nothing").get("outdatedTotal").asInt()).isEqualTo(1);

        api.send(201, "POST", "tracks?filename=old.wav", wav);

        assertThat(api.get("tracks").get("outdated")).isEmpty();
        assertThat(api.get("tracks/old").get("title").asText()).isEqualTo("Edited");
        api.call(204, "DELETE", "tracks/old", "");
    }

    @Test
    void aTrackIsUploadedCorrectedAndRemovedWhateverItsId(@TempDir Path folder) throws Exception {
        byte[] wav = Files.readAllBytes(Site.wav(folder.resolve("a.wav"), Site.tune(2, 10)));
        String id = "AC%2FDC%20100%25%20a%2Bb%3B%5C%3F%23%C3%A9";
        api.send(201, "POST", "tracks?filename=..%2Fa.wav&owner=Me&id=" + id, wav);
        JsonNode edited = api.call(200, "PATCH", "tracks/" + id, "{'isrc':'gb-aaa-26-00001','title':'T'}");
        assertThat(List.of(
                        edited.get("id").asText(),
                        edited.get("owner").asText(),
                        edited.get("isrc").asText()))
                .containsExactly("AC/DC 100% a+b;\\?#é", "Me", "GBAAA2600001");
        assertThat(api.refused(400, "PATCH", "tracks/" + id, "{'isrc':'x'}")).contains("not an ISRC");
        assertThat(api.refused(400, "PATCH", "tracks/" + id, "{'durationSeconds':1}"))
                .contains("cannot be changed");
        assertThat(api.refused(400, "POST", "tracks?filename=notes.mp3", "no audio"))
                .contains("notes.mp3");
        assertThat(api.get("tracks?q=gbaaa").get("tracks")).containsExactly(edited);
        api.call(204, "DELETE", "tracks/" + id, "");
        api.refused(404, "GET", "tracks/" + id, "");
        assertThat(site.data.resolve("uploads")).isEmptyDirectory();
    }

    @Test
    void aStationListIsImportedAndItsFaultsGoByItsName() throws Exception {
        byte[] list =
                "#EXTM3U\n#EXTINF:-1,Listed FM\nhttp://127.0.0.1/listed\n/dev/dsp\n".getBytes(StandardCharsets.UTF_8);
        JsonNode result = Json.MAPPER.readTree(
                api.send(200, "POST", "stations?filename=a.m3u", list).body());
        assertThat(result.get("added")).map(JsonNode::asText).containsExactly("listed-fm");
        assertThat(result.at("/mistakes/0").asText()).startsWith("a.m3u, line 4:");
        assertThat(api.get("stations/listed-fm").get("name").asText()).isEqualTo("Listed FM");
        assertThat(api.refused(400, "POST", "stations?filename=a.csv", "nothing"))
                .startsWith("a.csv has no header");
        api.call(204, "DELETE", "stations/listed-fm", "");
    }

    @Test
    void aSubscriptionShowsItsSecretOnceAndItsFailuresCanBeReplayed() throws Exception {
        site.alerts();
        try (Receiver receiver = new Receiver()) {
            String wanted = "{'id':'hook','target':{'kind':'webhook','url':'" + receiver.url()
                    + "'},'rule':{'stations':['alerted']}}";
            String secret =
                    api.call(201, "POST", "subscriptions", wanted).get("secret").asText();
            assertThat(secret).startsWith("whsec_");
            api.refused(409, "POST", "subscriptions", wanted);
            api.call(204, "POST", "subscriptions/hook/test", "");
            assertThat(receiver.accepted).hasSize(1);

            receiver.status = 410;
            assertThat(api.refused(502, "POST", "subscriptions/hook/test", "")).contains("410");
            site.send(played("alerted", SONG, Instant.now(), 20));
            eventually(() -> api.get("failures?subscription=hook")
                            .at("/failures/0/givenUp")
                            .asBoolean()
                    && api.get("subscriptions/hook").get("disabled").isTextual());
            JsonNode failures = api.get("failures");
            assertThat(failures.toString() + api.get("subscriptions")).doesNotContain(secret, "private-path");

            receiver.status = 204;
            api.call(
                    202,
                    "POST",
                    "subscriptions/hook/replay",
                    "{'failure':'" + failures.at("/failures/0/id").asText() + "'}");
            eventually(() -> receiver.accepted.size() == 2
                    && api.get("failures").get("failures").isEmpty());
            assertThat(receiver.accepted.get(1)).contains("alerted");
            api.call(204, "DELETE", "subscriptions/hook", "");
            api.refused(404, "POST", "subscriptions/hook/test", "");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            400 | GET    | plays?staton=a                  |                     | unknown parameter 'staton'
            400 | GET    | plays?station=a&station=b       |                     | station: must be given once
            400 | GET    | plays?limit=1001                |                     | limit: '1001'
            400 | GET    | plays?cursor=x                  |                     | cursor: 'x'
            400 | GET    | plays?tz=Mars                   |                     | tz: 'Mars'
            400 | GET    | plays?rejected=yes              |                     | rejected: 'yes'
            400 | GET    | airplay?from=1.3.2025           |                     | from: '1.3.2025'
            400 | GET    | report?format=npr               |                     | covers one station
            400 | GET    | report?format=soundexchange     |                     | service:
            400 | PUT    | stations/a                      | {'url':'a.mp3'}     | the URL must start with
            400 | PUT    | stations/a                      | {'uri':'x'}         | unknown field 'uri'
            400 | PUT    | stations/a                      | {'url':[]}          | url: the value is malformed
            400 | PUT    | stations/a                      | null                | must be a JSON object
            400 | PUT    | stations/a                      | {'url               | must be a JSON object
            400 | POST   | tracks                          | audio               | filename:
            400 | POST   | rescan                          | {'station':'never'} | station:
            400 | POST   | subscriptions                   | {'id':'a'}          | target: it is missing
            404 | GET    | plays/none                      |                     | no play 'none'
            404 | DELETE | stations/none                   |                     | no station 'none'
            404 | GET    | nothing                         |                     | not found
            405 | DELETE | plays                           |                     | Not Allowed
            """)
    void badRequestsMeetAProblemThatNamesTheCause(int status, String method, String path, String body, String cause) {
        assertThat(api.refused(status, method, path, body == null ? "" : body)).contains(cause);
    }

    @Test
    void oversizedAndDeeplyNestedBodiesAreRefused() {
        assertThat(api.refused(413, "PUT", "stations/a", " ".repeat(270_000))).contains("256 KiB");
        api.refused(400, "PATCH", "tracks/a", "{'title':" + "[".repeat(100_000));
    }
}
