package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.played;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;

/** A person types and clicks on without waiting for the page, whose server is slow enough to answer in mid-word. */
class TypingTest extends InBrowser {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final Track WAVE =
            Fixtures.track("wave", "Wave", "Sine", null, null, null, "Cosine Music", null, 200);
    private static final Track STEP = Fixtures.track("step", "Step", "Square", null, null, null, "Others", null, 200);

    @Override
    void furnish() {
        api.call(201, "PUT", "stations/fm", "{'url':'http://radio.example/','tags':['Rock'],'country':'FR'}");
        Event.Played rejected = played("fm", STEP, NOON.plusSeconds(900), 200);
        site.send(
                played("fm", WAVE, NOON, 200),
                played("am", STEP, NOON.plusSeconds(300), 200),
                played("fm", STEP, NOON.plus(Duration.ofDays(2)), 200),
                rejected,
                new Event.Review(rejected.play().id(), "fm", true, "Wrong", NOON));
        eventually(() -> api.get("plays?rejected=only").get("plays").size() == 1);
        browser.delay(Duration.ofMillis(100));
    }

    @Test
    void typingGoesOnUndisturbedInTheNextField() {
        browser.open(page + "plays?tz=UTC");
        browser.focus("Artist");
        browser.keys("Sine" + Keys.TAB + "Cosine Music");
        assertThat(browser.value("document.activeElement.value")).isEqualTo("Cosine Music");
        browser.finds("location.hash.endsWith('artist=Sine&owner=Cosine+Music')");
        assertThat(rows()).isEqualTo(1L);

        browser.keys(Keys.HOME + "The " + Keys.ENTER + "Big ");
        assertThat(browser.value("document.activeElement.value")).isEqualTo("The Big Cosine Music");
    }

    @Test
    void backPutsTheFieldsBackToo() {
        browser.open(page + "plays?tz=UTC");
        browser.choose("Station tag", "Rock");
        browser.finds("document.querySelectorAll('tbody tr').length === 3");
        browser.focus("Rights owner");
        browser.keys("Others" + Keys.ENTER);
        browser.finds("document.querySelectorAll('tbody tr').length === 2");
        browser.run("history.back()");
        browser.finds("document.querySelectorAll('tbody tr').length === 3 && document.activeElement.value === ''");
    }

    @Test
    void aDownloadHasTheOwnerThatWasJustTyped() throws IOException {
        browser.open(page + "reports?tz=UTC");
        browser.focus("Rights owner");
        browser.keys("Cosine Music");
        browser.press("Download");
        assertThat(downloaded()).hasSize(2).last().asString().contains(",Cosine Music,");
    }

    @Test
    void aDownloadByKeyboardHasTheDateThatWasJustTyped() throws IOException {
        browser.open(page + "reports?tz=UTC");
        browser.focus("From");
        browser.keys("03032025");
        browser.run("[...document.links].find((link) => link.text === 'Download').focus()");
        browser.keys(Keys.ENTER.toString());
        assertThat(downloaded()).hasSize(2).last().asString().contains("2025-03-03T12:00");
    }

    @Test
    void aDownloadHasTheTuningHoursThatWereJustTyped() throws IOException {
        browser.open(page + "reports?tz=UTC&format=soundexchange&station=fm&service=S&category=A");
        browser.focus("Channel");
        browser.keys("Main" + Keys.TAB + "12500");
        browser.press("Download");
        assertThat(downloaded()).hasSize(2).allMatch(row -> row.endsWith("|12500|^Main^|1"));
    }

    @Test
    void aLinkToAPeriodOrAnotherViewKeepsWhatWasJustTyped() {
        browser.open(page + "reports?tz=UTC");
        browser.focus("Rights owner");
        browser.keys("Others");
        browser.press("This month");
        browser.finds("/owner=Others&from=....-..-01&to=/.test(location.hash)");
        browser.finds("document.querySelector('[name=from]').value.endsWith('-01')");
        assertThat(browser.value("document.querySelector('[name=owner]').value"))
                .isEqualTo("Others");

        browser.open(page + "plays?tz=UTC");
        browser.focus("Artist");
        browser.keys("Sine");
        browser.press("Export");
        browser.finds("location.hash === '#/reports?tz=UTC&artist=Sine'");
    }

    @Test
    void anExportOfOnlyRejectedPlaysHasThose() throws IOException {
        browser.open(page + "plays?tz=UTC");
        browser.choose("Rejected plays", "Only these");
        browser.press("Export");
        browser.sees("Rejected plays in this file");
        browser.press("Download");
        assertThat(downloaded()).hasSize(2).last().asString().contains(",true,Wrong,");
    }

    @Test
    void aLayoutIsMadeAndItsReportDownloaded() throws IOException {
        browser.open(page + "layouts?tz=UTC");
        browser.click("New layout");
        browser.type("Name", "My society");
        browser.choose("A row for each", "Track, with its totals");
        browser.choose("Delimiter", "Semicolon");
        browser.type("Its heading", "Werk");
        browser.click("↓");
        browser.click("Add a column");
        browser.keys("Plays");
        browser.type("Lengths", "minutes");
        browser.click("Save");
        browser.sees("'minutes' is not understood");
        browser.type("Lengths", "hh:mm:ss");
        browser.click("Save");
        browser.sees("Harbour Band;Paper Boats;");
        browser.click("Make a report");
        browser.sees("No composer: step, wave.");
        browser.click("Download");
        assertThat(downloaded())
                .containsExactly(
                        "\uFEFFArtist;Werk;Composer;Publisher;ISWC;Length;Plays",
                        "Square;Step;;;;00:06:40;2",
                        "Sine;Wave;;;;00:03:20;1");
    }

    private Object rows() {
        return browser.value("document.querySelectorAll('tbody tr').length");
    }

    /** The lines of the one file that the browser saves, which is then deleted. */
    private List<String> downloaded() throws IOException {
        eventually(() -> saved().length > 0 && saved()[0].length() > 0);
        assertThat(saved()).hasSize(1);
        Path file = saved()[0].toPath();
        try (InputStream plain = Files.newInputStream(file);
                ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            InputStream text = zip.getNextEntry() == null ? plain : zip;
            return new String(text.readAllBytes(), UTF_8).lines().toList();
        } finally {
            Files.delete(file);
        }
    }

    private File[] saved() {
        return folder.toFile().listFiles((in, name) -> name.matches("[^.].*\\.(csv|zip)"));
    }
}
