package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.spinwatch.archive.Site;
import org.spinwatch.core.model.Event;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.fingerprint.synth.Audio;

/** Going through items and unidentified stretches, by the API and on the page. Each test has a station of its own. */
class ItemsPageTest extends InBrowser {
    private final Instant began = Instant.now().minusSeconds(3000).truncatedTo(ChronoUnit.SECONDS);

    /** Stores an item as discovery would. Its first airing has audio, and the others follow at 500 s. */
    static void find(ServedSite site, int number, String station, Instant start, int seconds, int times, String title) {
        List<Item.Airing> airings = new ArrayList<>();
        for (long at = 0; airings.size() < times; at += 500) {
            airings.add(new Item.Airing(
                    station, start.plusSeconds(at), start.plusSeconds(at + seconds), 0, 1, 0.9, title, false));
        }
        site.air(station, start, 0, Audio.toPcm(Site.tune(number, seconds)));
        site.cluster.send(List.of(new Item(Item.idOf(number), airings, airings.get(0), true).toRecord()));
    }

    private void station(String id) {
        api.call(201, "PUT", "stations/" + id, "{'url':'http://radio.example/'}");
        site.send(Event.Health.up(id, began));
    }

    private void awaitItems(String station, int count) {
        eventually(() -> api.get("items?station=" + station).get("total").asInt() == count);
    }

    private List<String> titlesOn(String station) {
        return api.get("plays?station=" + station).findValuesAsText("title");
    }

    private String cut(int from, int to) {
        return "'start':'" + began.plusSeconds(from) + "','end':'" + began.plusSeconds(to) + "'";
    }

    @Test
    void trimmingAndMergingReachThePlaysThatAcceptingLogsOnce() {
        station("api");
        find(site, 1, "api", began, 20, 2, null);
        find(site, 2, "api", began.plusSeconds(100), 20, 1, null);
        awaitItems("api", 2);
        assertThat(api.get("report/summary?station=api")
                        .at("/unidentified/waitingItems")
                        .asInt())
                .isEqualTo(2);
        assertThat(titlesOn("api")).isEmpty();

        assertThat(api.refused(400, "POST", "items/discovered-1/trim", "{'end':31}"))
                .contains("between -10 and 30");
        JsonNode trimmed = api.call(200, "POST", "items/discovered-1/trim", "{'start':5}");
        assertThat(trimmed.at("/airings/1/start").asText())
                .startsWith(began.plusSeconds(505).toString().replace("Z", ""));
        assertThat(api.send(200, "GET", "items/discovered-1/audio", new byte[0]).body())
                .hasSize(44 + 2 * 15 * Site.RATE);
        assertThat(api.refused(400, "POST", "items/discovered-1/accept", "{'isrc':'x'}"))
                .contains("not an ISRC");
        assertThat(api.call(200, "POST", "items/accept", "{'items':['discovered-1']}")
                        .at("/refused/discovered-1")
                        .asText())
                .contains("do not name it firmly");
        assertThat(api.call(200, "POST", "items/discovered-1/accept", "{'title':'Sale'}")
                        .get("plays")
                        .asInt())
                .isEqualTo(2);
        assertThat(api.call(200, "POST", "items/discovered-2/merge", "{'into':'discovered-1'}")
                        .get("count")
                        .asInt())
                .isEqualTo(3);
        assertThat(api.call(200, "POST", "items/discovered-1/accept", "")
                        .get("plays")
                        .asInt())
                .isZero();

        assertThat(titlesOn("api")).containsExactly("Sale", "Sale", "Sale");
        assertThat(api.get("tracks/discovered-1").get("kind").asText()).isEqualTo("advert");
        assertThat(api.refused(400, "POST", "items/discovered-2/reopen", "")).contains("whose plays");
        api.refused(404, "POST", "items/nothing/ignore", "");
    }

    @Test
    void thePageGoesThroughItemsByKeyboardAndInBulk() throws IOException {
        station("keys");
        find(site, 11, "keys", began, 12, 4, null);
        find(site, 12, "keys", began.plusSeconds(30), 12, 3, null);
        find(site, 13, "keys", began.plusSeconds(60), 81, 2, "The <b>Keels</b> - Tides");
        awaitItems("keys", 3);
        browser.open(page + "discovered?station=keys");
        browser.finds("document.querySelector('audio')?.duration === 12");

        browser.keys("nJam" + Keys.ENTER + "i");
        eventually(() -> api.get("items/discovered-12").get("state").asText().equals("ignored"));
        browser.finds("document.querySelector('audio')?.duration === 81");
        browser.picture("items");
        assertThat(titlesOn("keys")).containsExactly("Jam", "Jam", "Jam", "Jam");
        browser.keys("u");
        awaitItems("keys", 2);

        browser.finds("!!document.querySelector('.item-side form')");
        browser.keys("t");
        browser.finds("!!document.querySelector('dialog audio')?.duration");
        browser.picture("items-trim");
        browser.keys("2" + Keys.ENTER);
        browser.sees("0:10, as for a jingle");
        browser.keys("m");
        browser.sees("It is the same as");
        browser.keys(Keys.ESCAPE.toString());

        browser.click("Accept 1 firmly named");
        browser.sees("Accept 1 item?", "The <b>Keels</b> – Tides");
        browser.run("document.querySelector('dialog form').requestSubmit()");
        awaitItems("keys", 1);
        eventually(() -> titlesOn("keys").size() == 6);
        assertThat(api.get("tracks/discovered-13").get("artist").asText()).isEqualTo("The <b>Keels</b>");
    }

    @Test
    void aStretchIsHeardAndLoggedByHandOrMadeATrackAndTheReportSaysWhatIsLeft() throws IOException {
        station("hand");
        site.air("hand", began, 0, Audio.toPcm(Site.tune(20, 60)));
        String period = "station=hand&from=" + began + "&to=" + began.plusSeconds(60);
        // Audio that keeps coming shows that the station is still monitored.
        site.air("hand", Instant.now(), 0, Audio.toPcm(Site.hiss(1)));
        browser.open(page + "reports?" + period);
        browser.sees("No play explains 60 s of the 60 s that were monitored (100%).");
        browser.run("document.querySelector('td a[href*=unidentified]').click()");
        browser.finds("document.querySelector('audio')?.duration === 60");
        browser.type("End", "0:20");
        browser.type("Title", "Live session");
        browser.click("Save");
        browser.sees("Live session has been logged.");
        browser.picture("stretch");

        assertThat(api.refused(400, "POST", "stations/hand/plays", "{" + cut(5, 25) + ",'title':'Again'}"))
                .contains("the log has Live session");
        assertThat(api.refused(400, "POST", "stations/hand/plays", "{'start':'noon','title':'X'}"))
                .startsWith("start:");
        assertThat(api.refused(400, "POST", "stations/hand/tracks", "{" + cut(50, 90) + ",'title':'X'}"))
                .contains("not kept");
        assertThat(api.call(201, "POST", "stations/hand/tracks", "{" + cut(30, 45) + ",'title':'Theme'}")
                        .get("plays")
                        .asInt())
                .isEqualTo(1);

        JsonNode summary = api.get("report/summary?" + period);
        assertThat(summary.get("playsByHand").asInt()).isEqualTo(1);
        assertThat(summary.at("/unidentified/seconds").asInt()).isEqualTo(25);
        assertThat(summary.at("/unidentified/longest").findValuesAsText("start").stream()
                        .map(Instant::parse))
                .containsExactly(began.plusSeconds(45), began.plusSeconds(20));
        assertThat(api.get("plays?station=hand").findValues("byHand")).hasSize(1);
        assertThat(new String(
                                api.send(200, "GET", "report?" + period, new byte[0])
                                        .body(),
                                UTF_8)
                        .lines())
                .map(line -> line.replaceAll(".*,([^,]*,[^,]*,[^,]*)$", "$1"))
                .containsExactly("by_hand,rejected_as,differences", "true,,", "false,,");
        browser.open(page + "plays?station=hand");
        browser.sees("By hand");
    }
}
