package org.spinwatch.dashboard;

import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.spinwatch.archive.Site;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;

class VerifyPageTest extends InBrowser {
    private static final Instant MONDAY = Instant.parse("2026-03-02T00:00:00Z");
    private static final Track SONG =
            Fixtures.track("boats", "Paper Boats", "Harbour Band", null, null, null, null, "song", 200);

    @Override
    void furnish() throws IOException {
        api.call(201, "PUT", "stations/fm", "{'url':'http://radio.example/fm','name':'Clean FM','zone':'UTC'}");
        byte[] wav = Files.readAllBytes(Site.wav(folder.resolve("spot.wav"), Site.tune(3, 10)));
        api.send(201, "POST", "tracks?filename=spot.wav&id=spot&title=Spring+Sale&kind=advert", wav);
        Track spot = Json.MAPPER.treeToValue(api.get("tracks/spot"), Track.class);
        site.send(
                Event.Health.up("fm", MONDAY.minus(Duration.ofDays(30))),
                played("fm", spot, MONDAY.plusSeconds(7 * 3600), 10),
                played("fm", SONG, MONDAY.plusSeconds(8 * 3600), 200),
                played("fm", SONG, MONDAY.plus(Duration.ofDays(20)), 200));
        eventually(() -> api.get("plays").get("plays").size() == 3);
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    @Test
    void aSheetBecomesACampaignWithAProof() throws IOException {
        browser.open(page + "campaigns");
        browser.click("Add a campaign");
        browser.type("Name", "Spring <b>sale</b>");
        browser.type(
                "Bookings",
                file(
                        "order.csv",
                        "Station;Date;Time;ISCI;Rate\nfm;02.03.2026;07:05;spot;45,00 €\nfm;02.03.2026;12:00;spot;30,00 €\nfm;02.03.2026;13:00;<i>x</i>;\n"));
        browser.click("Save");
        browser.sees("Spring <b>sale</b>", "€45.00", "€30.00", "<i>x</i>", "Unknown code");

        browser.click("Missed 1");
        browser.seesNo("07:05:00");
        browser.sees("12:00:00");
        browser.click("Proof of play");
        Path proof = folder.resolve("spring-b-sale-b-proof.html");
        eventually(() -> Files.exists(proof) && Files.readString(proof).contains("</html>"));
        browser.open(proof.toUri().toString());
        browser.sees("Spring <b>sale</b>", "Morning drive", "2026-03-02 07:00:00", "To be credited");
    }

    @Test
    void aPlaylistIsCheckedAndAMistakeInItIsNamed() throws IOException {
        browser.open(page + "check?kind=playlist");
        browser.type("Playlist", file("bad.csv", "Date,Time,Title\n03/02/2026,07:00,Spring Sale\n"));
        browser.click("Check");
        browser.sees("row 2: \"03/02/2026\" could be");

        browser.choose("03/02/2026 means", "March 2");
        browser.click("Check");
        browser.sees("Aired 1", "Spring Sale");
    }

    @Test
    void theChartLeadsToATracksWeeks() {
        browser.open(page + "chart?week=2026-03-11&tz=UTC");
        browser.sees("No plays");
        browser.click("Earlier");
        browser.sees("2 Mar to 8 Mar 2026", "New", "+1");
        browser.seesNo("Spring Sale");
        browser.click("Paper Boats");
        browser.finds("/Added by.*Clean FM/s.test(document.querySelector('.weeks')?.innerText)");
    }
}
