package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.hiss;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.spinwatch.archive.Site;
import org.spinwatch.core.model.Event;
import org.spinwatch.dashboard.Browser;
import org.spinwatch.dashboard.ServedSite;
import org.spinwatch.fingerprint.synth.Audio;

/** From an upload to a report, in a real browser and through every module. */
class PageJourneyTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");

    @TempDir
    Path folder;

    @Test
    void anUploadedTrackIsFoundInTheArchiveHeardAndReported() throws Exception {
        Browser.assumeInstalled();
        try (ServedSite site = new ServedSite(folder.resolve("data"));
                Browser browser = new Browser(folder)) {
            String page = "http://127.0.0.1:" + site.dashboard(null, null).port() + "/#/";
            float[] tune = Site.tune(7, 15);
            site.matcher();
            site.send(Event.Health.up("fm", NOON));
            site.air("fm", NOON, 0, Audio.toPcm(Audio.join(hiss(10), tune, hiss(50))));
            site.awaitMatched("fm");

            browser.open(page + "tracks?tz=Europe/Paris");
            browser.click("Upload");
            browser.type(
                    "Audio or video files",
                    Site.wav(folder.resolve("signal.wav"), tune).toString());
            browser.type("Rights owner", "Blue Records");
            browser.click("Upload");
            browser.sees("Added 1 of 1 file");
            browser.click("Done");
            browser.click("Re-scan");
            browser.click("Start");
            browser.sees("added 1 play");
            browser.click("Edit");
            browser.type("Title", "=Signal");
            browser.click("Save");
            browser.sees("=Signal");

            browser.click("Play log");
            browser.type("Rights owner", "blue records" + Keys.ENTER);
            browser.finds("document.querySelectorAll('tbody tr').length === 1 && location.hash.includes('owner=blue')");
            browser.open(browser.url());
            browser.sees("1 Mar 2025 13:00:", "Re-scanned");
            browser.click("=Signal");
            browser.finds(
                    "Math.abs(document.querySelector('audio').duration - 25) < 2 && !!document.querySelector('.plot .line')");
            browser.click("Download");
            eventually(
                    () -> folder.toFile().list((in, name) -> name.matches("fm-2025-03-01T12000.Z\\.wav")).length == 1);

            browser.open(page + "reports?station=fm&from=2025-03-01&to=2025-03-01");
            browser.sees("No ISRC: signal.", "Not monitored");
            browser.click("Download");
            Path report = folder.resolve("plays-fm-20250301-20250301.csv");
            eventually(() -> Files.exists(report) && Files.size(report) > 0);
            assertThat(Files.readAllLines(report))
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains(",'=Signal,", ",Blue Records,");

            aRecordingIsAddedAndAnyTimeOfItHeard(browser, page, tune);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void aRecordingIsAddedAndAnyTimeOfItHeard(Browser browser, String page, float[] tune) throws Exception {
        Path file = Site.wav(folder.resolve("2024-10-27_023000+0100.wav"), Audio.join(hiss(10), tune, hiss(15)));
        browser.open(page + "stations?tz=Europe/Paris");
        browser.click("Add recordings");
        browser.type("Station’s id", "tape");
        browser.type("Recordings", file.toString());
        browser.click("Add");
        browser.sees("40 s of tape, with 1 new play");
        browser.click("Done");
        browser.sees("From recordings");

        browser.click("tape");
        browser.click("27 Oct 2024, 02:30:00");
        browser.sees("=Signal", "If that time came twice");
        browser.choose("If that time came twice", "The second");
        browser.click("Listen");
        browser.finds("document.querySelector('audio')?.duration === 60");
        browser.picture("station-day-listening");
        browser.click("Download");
        eventually(() -> Files.exists(folder.resolve("tape-2024-10-27T013000Z.wav")));

        browser.open(page);
        browser.sees("With 1 station, its 10 GB hold about", "of the 90 days", "Not monitored live");
    }
}
