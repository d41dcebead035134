package org.spinwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.archive.Site;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;

/** Making and mending subscriptions, through the API and the page. */
class SubscriptionsTest {
    private static final Track SPOT =
            Fixtures.track("ad1", "Spring Sale", "Acme", null, null, null, "Cœur Média", null, 10);

    @TempDir
    static Path folder;

    private static ServedSite site;
    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        site = new ServedSite(folder.resolve("data"));
        api = new Api(site.dashboard(null, null).port());
        new Stations(site.cluster)
                .put(List.of(
                        Fixtures.station("clean", "http://radio.example/a", "Clean FM"),
                        new Station("campus", "http://radio.example/b", null, null, "FR", List.of("College"))));
        Uploads.add(site.cluster, site.data, Site.wav(folder.resolve("a.wav"), Site.tune(1, 10)), "a.wav", SPOT);
        site.send(played("clean", SPOT, Instant.now(), 10), played("clean", Track.bare("other", 9), Instant.now(), 9));
        eventually(() -> api.get("tracks").get("tracks").size() == 1
                && api.get("stations").get("stations").size() == 2);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static Subscription stored(String id) {
        return new Subscriptions(site.cluster).find(id).orElseThrow();
    }

    @Test
    void anEditKeepsTheSecretAndSendsWhatWaitedToTheNewAddress() throws Exception {
        site.alerts();
        try (Receiver broken = new Receiver();
                Receiver mended = new Receiver()) {
            broken.status = 503;
            String secret = api.call(
                            201,
                            "POST",
                            "subscriptions",
                            "{'id':'hook','target':{'kind':'webhook','url':'" + broken.url()
                                    + "'},'rule':{'stationTags':['college']}}")
                    .get("secret")
                    .asText();
            site.send(played("campus", SPOT, Instant.now(), 10));
            eventually(() -> !api.get("failures").get("failures").isEmpty());

            JsonNode edited = api.call(200, "PATCH", "subscriptions/hook", "{'target':{'url':'" + mended.url() + "'}}");

            eventually(() -> mended.accepted.size() == 1);
            assertThat(edited.get("secret").isNull()).isTrue();
            assertThat(edited.at("/subscription/description").asText()).isEqualTo("on stations tagged college");
            assertThat(stored("hook").target().secret()).isEqualTo(secret);
            api.call(204, "DELETE", "subscriptions/hook", "");
        }
    }

    @Test
    void aRuleIsTriedOnLastWeekAndItsDoubtsAreTold() {
        JsonNode sound =
                api.call(200, "POST", "subscription-preview", "{'stations':['clean'],'owners':['cœur media']}");
        assertThat(sound.get("warnings")).isEmpty();
        assertThat(sound.at("/lastWeek/passed").asInt()).isOne();
        assertThat(sound.at("/lastWeek/events").asInt()).isGreaterThan(1);

        String mail =
                "{'id':'mail','target':{'kind':'email','url':'smtp://127.0.0.1:1','from':'a@example.org','to':['bob@example..org']},'rule':";
        JsonNode added = api.call(201, "POST", "subscriptions", mail + "{'stations':['Clean FM']}}");
        assertThat(added.get("warnings").toString()).contains("bob@example..org", "has the id clean");
        assertThat(added.at("/lastWeek/passed").asInt()).isZero();
        assertThat(api.get("subscription-warnings").toString()).contains("has the id clean");
        assertThat(api.refused(400, "PATCH", "subscriptions/mail", "{'target':{'to':['eve@example.org.']}}"))
                .contains("eve@example.org.");
        assertThat(api.refused(
                        400,
                        "PATCH",
                        "subscriptions/mail",
                        "{'rule':{'report':{'every':'week','zone':'UTC','format':'npr'}}}"))
                .contains("covers one station");
        assertThat(api.refused(400, "PATCH", "subscriptions/mail", "{'target':{'kind':'slack'}}"))
                .contains("needs its URL");
        api.refused(404, "PATCH", "subscriptions/none", "{}");
        api.call(204, "DELETE", "subscriptions/mail", "");
    }

    @Test
    void thePageTakesNamesWarnsOfMistakesAndEdits() {
        Browser.assumeInstalled();
        try (Browser browser = new Browser(folder)) {
            browser.open(api.base.resolve("/#/alerts").toString());
            browser.click("New alert");
            browser.type("Id", "spots");
            browser.type("URL", "http://127.0.0.1:1/hook");
            browser.click("Filters");
            browser.type("Only on stations", "Clean FM" + Keys.ENTER);
            browser.type("Tracks", "spring sale");
            browser.sees("Clean FM ×", "1 of the ");
            browser.type("Artists", "Nobody");
            browser.sees("No track has the artist Nobody yet.");
            browser.click("Create");
            browser.click("Done");
            browser.sees("Check it", "on clean; track ad1; artist Nobody");
            Subscription made = stored("spots");

            browser.click("Edit");
            browser.sees("Acme – Spring Sale ×");
            browser.click("Nobody ×");
            browser.click("Save");
            browser.sees("Active");

            assertThat(stored("spots").rule().describe()).isEqualTo("on clean; track ad1");
            assertThat(stored("spots").target()).isEqualTo(made.target());
            assertThat(browser.errors()).isEmpty();
        } finally {
            new Subscriptions(site.cluster).remove("spots");
        }
    }
}
