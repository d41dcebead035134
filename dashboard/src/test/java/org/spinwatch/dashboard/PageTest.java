package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.spinwatch.archive.Site;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;
import org.spinwatch.playlog.Recorder;

/** The main journeys, in a real browser. Each has stations of its own. */
class PageTest extends InBrowser {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    void aStationIsAddedAndFollowedLiveAndItsNamesStayText() {
        browser.open(page + "stations");
        browser.click("Add station");
        browser.type("Id", "live");
        browser.type("Name", MARKUP);
        browser.type("Stream URL", "radio.example/live");
        browser.click("Add");
        browser.sees("the URL must start with");
        browser.type("Stream URL", "http://radio.example/live");
        browser.click("Add");
        browser.sees("Connecting");
        browser.click("On air");
        browser.sees(MARKUP, "Waiting for audio");

        Track track = Fixtures.track("live", "<b>Bold</b>", MARKUP, null, null, null, MARKUP, null, 3600);
        Instant began = Instant.now().minusSeconds(600);
        site.send(Event.Health.up("live", began), played("live", track, began, -1));
        browser.sees("Listening", "<b>Bold</b>", "1:00:00");
        browser.finds("/^1\\d:\\d\\d$/.test(document.querySelector('.position span').textContent)");
        site.send(played("live", track, began, 590), Event.Health.down("live", Instant.now(), "connection refused"));
        browser.sees("Down", "connection refused", "9:50");
        browser.finds("document.querySelector('main img') === null");

        browser.click("Stations");
        browser.sees("radio.example/live");
        browser.click("Remove");
        browser.click("Remove");
        browser.sees("Removed");
    }

    @Test
    void aDiskThatWasNearlyFullIsToldOfForAWeek() {
        site.send(new Event.DiskLow(Instant.now().minus(Duration.ofDays(8)), 1, 2));
        Site.eventually(() -> api.get("archive").get("diskLow").isTextual());
        browser.open(page + "stations");
        browser.click("On air");
        browser.sees("What every station is playing");
        browser.seesNo("nearly full");

        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        site.send(new Event.DiskLow(now, 1, 2));
        Site.eventually(() -> api.get("archive")
                .get("diskLow")
                .asText()
                .startsWith(now.toString().replace("Z", "")));
        browser.click("Stations");
        browser.click("On air");
        browser.sees("The disk became nearly full");
    }

    @Test
    void aStationListAndAZipWithAManifestAreUploaded(@TempDir Path files) throws IOException {
        Path list =
                Files.writeString(files.resolve("list.m3u"), "#EXTINF:-1,Zulu FM\nhttp://radio.example/z\nsong.mp3");
        browser.open(page + "stations");
        browser.click("Import");
        browser.type("Station list", list.toString());
        browser.click("Import");
        browser.sees("Added 1 station", "list.m3u, line 3");
        browser.click("Done");
        browser.sees("Id: zulu-fm");

        Path zip = files.resolve("songs.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (int seed : List.of(71, 72)) {
                out.putNextEntry(new ZipEntry("zipped-" + seed + ".wav"));
                Files.copy(Site.wav(files.resolve("a.wav"), Site.tune(seed, 4)), out);
            }
        }
        Path manifest =
                Files.write(files.resolve("a.csv"), "id,title,Songwriter\nzipped-72,Я,Writer".getBytes("windows-1251"));
        browser.open(page + "tracks?q=zipped");
        browser.click("Upload");
        browser.type("Audio or video files", manifest + "\n" + zip);
        browser.choose("Encoding of old tags", "Cyrillic");
        browser.click("Upload");
        browser.sees("Added 2 of 2 files", "2 tracks added or updated", "\"Songwriter\" as composer");
        browser.picture("upload");
        browser.click("Done");
        browser.sees("zipped-71", "Я");
    }

    @Test
    void aStreamIsTestedBeforeAndAfterItIsAdded() throws IOException {
        byte[] mp3 = Encoding.MP3.stream(new short[8 * 8_000], 8_000, Tags.NONE);
        Broadcast broadcast = new Broadcast(mp3, 128_000, Instant.now().minusSeconds(5), at -> MARKUP);
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            if (request.path().equals("/?key=hunter2")) {
                broadcast.answer(request, out);
            } else {
                out.write("HTTP/1.0 404 No\r\n\r\n".getBytes(UTF_8));
            }
        })) {
            browser.open(page + "stations");
            browser.click("Add station");
            browser.type("Id", "0-tried");
            browser.type("Stream URL", server.url("/gone"));
            browser.click("Test");
            browser.sees("Cannot listen: the server answers HTTP 404");
            browser.type("Stream URL", server.url("/?key=hunter2"));
            browser.click("Add");
            browser.sees("key=***");
            browser.click("Test");
            browser.sees("can listen", "128 kbit/s", MARKUP, "dead air");
            browser.picture("stream-test");
            browser.click("Done");

            String shown = "'url':'" + server.url("/?key=***") + "'";
            assertThat(api.call(200, "POST", "stream-tests", "{'station':'0-tried'," + shown + "}")
                            .at("/audio/codec")
                            .asText())
                    .isEqualTo("mp3");
            assertThat(api.refused(400, "POST", "stream-tests", "{" + shown + "}"))
                    .contains("stars");
            assertThat(api.refused(400, "POST", "stream-tests", "{}")).contains("url");
            assertThat(api.refused(400, "POST", "stream-tests", "{'url':'file:///a.mp3'}"))
                    .contains("must start");
            assertThat(api.refused(404, "POST", "stream-tests", "{'station':'nobody'}"))
                    .contains("nobody");
        } finally {
            new Stations(site.cluster).remove("0-tried");
        }
    }

    @Test
    void aDayIsLookedThroughAndAPlayRejectedAndRestored() {
        Track track = Fixtures.track("old", "Old Song", "Artist", null, null, null, "Heirs", null, 200);
        Instant midnight = Instant.parse("2024-10-26T23:00:00Z"); // In London, on a day of 25 hours.
        site.send(
                Event.Health.up("am", midnight),
                played("am", track, midnight.plusSeconds(600), 200),
                Event.Health.deadAir("am", midnight.plusSeconds(3600)),
                Event.Health.audioBack("am", midnight.plusSeconds(3900)),
                Event.Health.gap("am", midnight.plusSeconds(7200), midnight.plusSeconds(9000)),
                Event.Health.down("am", NOON, "removed"));
        String owner = page + "airplay?owner=Heirs&from=2024-10&to=2024-10&tz=Europe/London";
        browser.open(page + "plays?station=am&tz=Europe/London");
        browser.click("am");
        browser.sees("Dead air\n5 min", "Not monitored\n30 min");
        browser.finds("document.querySelectorAll('.lane').length === 25");
        browser.click("Old Song");
        browser.sees("has expired from the archive");
        String play = browser.url();
        browser.click("Reject");
        browser.type("Note", MARKUP);
        browser.click("Reject");
        browser.sees("Rejected, and so in no report", MARKUP);
        browser.open(owner);
        browser.sees("No plays");
        browser.open(play);
        browser.click("Restore");
        browser.click("Restore");
        browser.sees("Restored on");
        browser.open(owner);
        browser.sees("Plays by day", "Old Song", "1 play · 3 min");
        browser.finds("document.querySelectorAll('.column').length === 31");

        browser.resize(375);
        for (String view : List.of(
                owner,
                play,
                page,
                page + "plays",
                page + "stations/am?day=2024-10-27",
                page + "reports",
                page + "tracks")) {
            browser.open(view);
            browser.finds("!!document.querySelector('h1') && document.documentElement.scrollWidth <= innerWidth");
        }
    }

    @Test
    void aPlayThatIsWatchedProvesALookAlikeIsHeardWhereItDiffersAndIsRestored() throws IOException {
        Track track = Fixtures.track("spring", "Spring Offer", "Harbour Tyres", null, null, null, null, "advert", 30);
        Instant began = Instant.now().minusSeconds(300).truncatedTo(ChronoUnit.SECONDS);
        PlayRecord started = played("alike", track, began.plusSeconds(10), -1).play();
        PlayRecord alike =
                Recorder.lookAlike(played("alike", track, started.start(), 30).play(), 24, 26);
        PlayRecord bed = played("alike", Track.bare("library", 30), started.start(), 30).play().toBuilder()
                .masked(true)
                .build();
        site.air("alike", began, 0, Audio.toPcm(Site.tune(5, 60)));
        site.send(Event.Health.up("alike", began), new Event.Played(started));
        eventually(() -> api.get("plays?station=alike").get("plays").size() == 1);
        browser.open(page + "plays/" + started.id());
        browser.sees("On air");

        site.send(new Event.Played(alike), alike.rejection().orElseThrow(), new Event.Played(bed));
        browser.sees("Look-alike", "Set aside, and so in no report. It resembles the track.");
        browser.click("Hear 0:24-0:26");
        browser.finds(
                "(({paused, currentTime, played}) => paused && currentTime >= 31 && currentTime < 35 && played.start(0) > 28)(document.querySelector('audio'))");
        browser.finds("document.querySelector('.plot .marked').style.getPropertyValue('--at') === '0.8'");
        assertThat(api.get("plays?station=alike&rejected=look-alike")
                        .at("/plays/0/differences/0/start")
                        .asText())
                .isEqualTo(began.plusSeconds(34).toString());

        browser.open(page + "stations/alike?tz=UTC&day=" + LocalDate.ofInstant(bed.start(), ZoneOffset.UTC));
        browser.finds("!!document.querySelector('.lane .under')");

        browser.open(page + "plays?station=alike");
        browser.sees("library", "Look-alike");
        browser.choose("Rejected plays", "Look-alikes");
        browser.seesNo("library");
        browser.picture("look-alikes");
        browser.click("Spring Offer");
        browser.click("Restore");
        browser.click("Restore");
        browser.sees("Restored on");
        assertThat(api.get("plays?station=alike&track=spring").get("plays")).hasSize(1);
    }

    @Test
    void anAlertIsMadeTestedAndReplayed() throws Exception {
        site.alerts();
        try (Receiver receiver = new Receiver()) {
            browser.open(page + "alerts");
            browser.click("New alert");
            browser.type("Id", "label");
            browser.type("URL", receiver.url());
            browser.click("Filters");
            browser.type("Rights owners", "Smith, Jones; Others");
            browser.click("Create");
            browser.sees("whsec_");
            browser.click("Done");
            browser.sees("owner Smith, Jones, Others");
            browser.seesNo("whsec_");
            browser.click("Test");
            browser.click("Send");
            browser.click("Done");
            assertThat(receiver.accepted).hasSize(1);

            receiver.status = 410;
            site.send(played(
                    "web", Fixtures.track("t", "Watched", null, null, null, null, "Smith, Jones", null, 9), NOON, 9));
            browser.sees("Disabled", "Watched", "Given up");
            receiver.status = 204;
            browser.click("Replay");
            browser.click("Replay");
            browser.sees("1 alert on the way");
            eventually(() -> receiver.accepted.size() == 2);
        }
    }

    @Test
    void aTokenOpensThePageAndTheReadTokenOffersNoChanges() {
        String locked = "http://127.0.0.1:"
                + site.dashboard("admin-token-of-the-test", "read-token-of-the-test")
                        .port();
        browser.open(locked + "/#/stations");
        browser.type("Token", "a-token-that-is-wrong" + Keys.ENTER);
        browser.sees("That token is wrong");
        browser.type("Token", "read-token-of-the-test" + Keys.ENTER);
        browser.sees("Open a station to see its day", "Live");
        browser.seesNo("Add station");
        browser.click("Log out");
        browser.type("Token", "admin-token-of-the-test" + Keys.ENTER);
        browser.sees("Add station");
    }
}
