package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.hiss;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.text.Json;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.verify.campaign.MissWatcher;

/** Generated audio with planted faults goes through the real matcher, and its bookings through the API. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VerifyTest {
    private final Instant began = Instant.now().minusSeconds(900).truncatedTo(ChronoUnit.SECONDS);
    private static final String TERMS = "tolerance=8s&filename=spring.csv";

    private ServedSite site;
    private Api api;
    private List<String> beforeMatching;

    @BeforeAll
    void broadcast(@TempDir Path folder) throws IOException {
        site = new ServedSite(folder.resolve("data"));
        api = new Api(site.dashboard(null, null).port());
        float[] spring = Site.tune(3, 10);
        float[] winter = Site.tune(4, 10);
        for (Map.Entry<String, float[]> spot :
                Map.of("spring", spring, "winter", winter).entrySet()) {
            byte[] wav = Files.readAllBytes(Site.wav(folder.resolve("spot.wav"), spot.getValue()));
            api.send(
                    201,
                    "POST",
                    "tracks?kind=advert&owner=Harbour+Tyres&filename=spot.wav&id=" + spot.getKey() + "&title="
                            + spot.getKey(),
                    wav);
        }
        site.send(Event.Health.up("fm", began));
        site.air(
                "fm",
                began,
                0,
                Audio.toPcm(Audio.join(
                        hiss(20), spring, hiss(30), Arrays.copyOf(spring, 5 * Site.RATE), hiss(35), winter, hiss(60))));
        site.air("fm", began, 200, Audio.toPcm(Audio.join(hiss(30), spring, hiss(40))));
        beforeMatching = statuses(post(200, "verify/bookings?" + TERMS, bookings()));
        site.matcher();
        site.awaitMatched("fm");
    }

    @AfterAll
    void stop() {
        site.close();
    }

    private String at(int second) {
        return began.plusSeconds(second).toString();
    }

    private String bookings() {
        return "Station,Date,ISCI,Rate\n"
                + IntStream.of(20, 60, 100, 140, 185, 230, 86_400)
                        .mapToObj(second -> "fm," + at(second) + ",spring,10\n")
                        .collect(Collectors.joining());
    }

    private JsonNode post(int status, String path, String sheet) {
        return api.call(status, "POST", path, sheet);
    }

    private static List<String> statuses(JsonNode result) {
        return result.get("rows").findValuesAsText("status");
    }

    @Test
    void everyPlantedFaultGetsItsVerdictOnceTheMatcherHasBeenThere() {
        JsonNode result = post(200, "verify/bookings?" + TERMS, bookings());

        assertThat(beforeMatching).containsOnly("unmonitored", "not-due");
        assertThat(statuses(result))
                .containsExactly("aired", "cut-short", "wrong-copy", "missed", "unmonitored", "aired", "not-due");
        assertThat(result.at("/totals/money/credit").asDouble()).isEqualTo(30);
        assertThat(api.get("plays/" + result.at("/rows/0/play").asText())
                        .at("/track/id")
                        .asText())
                .isEqualTo("spring");
        assertThat(statuses(post(200, "verify/bookings?status=aired&limit=1&" + TERMS, bookings())))
                .containsExactly("aired");
        assertThat(post(400, "verify/bookings?" + TERMS, "Station,Date,ISCI\nfm,soon,spring\n")
                        .get("detail")
                        .asText())
                .startsWith("spring.csv, row 2: cannot read the date");
    }

    @Test
    void theProofComesZippedWithTheAudioOfEachAiring() throws IOException {
        byte[] zipped = api.send(
                        200,
                        "POST",
                        "verify/bookings?format=zip&" + TERMS,
                        bookings().getBytes(UTF_8))
                .body();

        List<Long> seconds = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(zipped))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().endsWith(".wav")) {
                    seconds.add(Math.round(zip.readAllBytes().length / 2.0 / Site.RATE));
                }
            }
        }
        assertThat(seconds).containsExactly(14L, 9L, 14L, 14L);
    }

    @Test
    void aPlaylistAndTheChartSeeTheSamePlays() {
        Item.Airing news = new Item.Airing("fm", began.plusSeconds(150), began.plusSeconds(158), 0, 1, 1, null, false);
        site.cluster.send(List.of(new Item("item-1", List.of(news), news, false).toRecord()));
        JsonNode result = post(
                200,
                "verify/playlist?station=fm&tolerance=8s",
                "Time,Title\n" + at(30) + ",Spring\n" + at(70) + ",Spring\n" + at(150) + ",Winter\n" + at(160)
                        + ",News\n" + at(240) + ",Spring\n");

        assertThat(statuses(result))
                .containsExactly("aired", "aired", "not-heard", "not-in-catalog", "aired", "not-logged");
        assertThat(Math.round(result.get("offsetSeconds").asDouble())).isEqualTo(-10);
        assertThat(result.at("/rows/3/item").asText()).isEqualTo("item-1");
        assertThat(result.at("/rows/3/itemTitle").asText()).isEqualTo("News");
        // By a clock at which the whole broadcast is near noon, and so within one week.
        String zone = "&tz="
                + ZoneOffset.ofHours(12 - began.atZone(ZoneOffset.UTC).getHour())
                        .getId()
                        .replace("+", "%2B");
        assertThat(api.get("chart?kind=advert" + zone).get("entries").findValuesAsText("plays"))
                .containsExactly("3", "1");
        assertThat(api.get("chart/weeks?weeks=1&track=winter" + zone)
                        .at("/weeks/0/added/0/station")
                        .asText())
                .isEqualTo("fm");
        assertThat(api.refused(400, "GET", "chart?station=mf", "")).contains("never been a station 'mf'");
        assertThat(api.refused(400, "GET", "chart/weeks?track=winter&tag=rokc", ""))
                .contains("no station fits");
    }

    @Test
    void aCampaignFollowsTheLogAndTellsOfEachMissedSpotOnce() throws IOException {
        try (Receiver asked = new Receiver();
                Receiver usual = new Receiver();
                LogKeeper keeper = LogKeeper.caughtUp(site.cluster, site.data);
                KeptAudio archive = new KeptAudio(site.cluster)) {
            site.alerts();
            api.call(
                    201,
                    "POST",
                    "subscriptions",
                    "{'id':'usual','target':{'kind':'webhook','url':'" + usual.url() + "'}}");
            api.call(
                    201,
                    "POST",
                    "subscriptions",
                    "{'id':'asked','rule':{'events':['spot.missed'],'owners':['harbour tyres']},'target':{'kind':'webhook','url':'"
                            + asked.url() + "'}}");
            assertThat(api.call(200, "PUT", "campaigns/spring?name=Spring&" + TERMS, bookings())
                            .get("spots")
                            .asInt())
                    .isEqualTo(7);
            AirSource witness = new AirSource(site.cluster, keeper, archive);

            watch(witness);
            Event.Missed missed =
                    (Event.Missed) site.broker.events(Topics.SPOTS).get(0);
            // As a second dashboard would, that had not yet seen the first one's event.
            site.send(missed);
            api.call(
                    200,
                    "PUT",
                    "campaigns/spring?" + TERMS,
                    "A title moves every row\n" + bookings() + "fm," + at(255) + ",spring,10\n");
            watch(witness);

            eventually(() -> asked.accepted.size() >= 2);
            List<String> promised = new ArrayList<>();
            for (String body : asked.accepted) {
                assertThat(Event.decode(body.getBytes(UTF_8)).type()).isEqualTo(EventType.SPOT_MISSED);
                promised.add(
                        Json.MAPPER.readTree(body).at("/data/promised").asText().replace(' ', 'T') + "Z");
            }
            assertThat(promised).containsExactlyInAnyOrder(at(140), at(255));
            assertThat(usual.accepted).isEmpty();
        }
        String play = api.get("campaigns/spring").at("/rows/0/play").asText();
        api.call(200, "POST", "plays/" + play + "/reject", "");
        assertThat(statuses(api.get("campaigns/spring")).get(0)).isEqualTo("missed");
        api.call(200, "POST", "plays/" + play + "/restore", "");
        assertThat(api.get("campaigns").at("/campaigns/0/stations/0").asText()).isEqualTo("fm");
        api.call(204, "DELETE", "campaigns/spring", "");
        api.refused(404, "GET", "campaigns/spring", "");
    }

    /** A watcher that starts afresh, as after a crash. */
    private void watch(AirSource witness) {
        try (MissWatcher watcher = new MissWatcher(site.cluster, witness::air)) {
            watcher.round();
            watcher.round();
        }
    }
}
