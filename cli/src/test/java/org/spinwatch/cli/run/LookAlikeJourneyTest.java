package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.RATE;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.hiss;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.broker.Result;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.text.Json;
import org.spinwatch.dashboard.Browser;
import org.spinwatch.dashboard.ServedSite;
import org.spinwatch.fingerprint.synth.Audio;

/** Two adverts share their music, and only one is in the catalogue. The real matcher hears the other by every path. */
class LookAlikeJourneyTest {
    private static final float[] MUSIC = Audio.atLevel(Site.tune(7, 30), 0.05);
    private static final float[] SPRING = advert(1);
    private static final float[] SUMMER = advert(2);

    private final Instant began = Instant.now().minusSeconds(3000).truncatedTo(ChronoUnit.SECONDS);

    @TempDir
    Path folder;

    private static float[] advert(int words) {
        return Audio.mix(MUSIC, Audio.atLevel(syllables(new Random(words)), 0.05));
    }

    /** Something like a voice: gliding tones with two formants, and pauses. It starts after 2 s. */
    private static float[] syllables(Random random) {
        float[] voice = new float[MUSIC.length];
        for (int at = 2 * RATE; at < voice.length; ) {
            int length = 1200 + random.nextInt(1600);
            double pitch = 110 + random.nextInt(90);
            double low = 350 + random.nextInt(500);
            double high = 1000 + random.nextInt(1400);
            double glide = random.nextDouble() * 0.4 - 0.2;
            double phase = 0;
            for (int i = 0; i < length && at + i < voice.length; i++) {
                double hertz = pitch * (1 + glide * i / length);
                phase += 2 * Math.PI * hertz / RATE;
                for (int harmonic = 1; harmonic * hertz < 3600; harmonic++) {
                    double gain = 1 / (1 + Math.pow((harmonic * hertz - low) / 120, 2))
                            + 0.6 / (1 + Math.pow((harmonic * hertz - high) / 200, 2));
                    voice[at + i] += (float) (gain * Math.sin(harmonic * phase) * Math.sin(Math.PI * i / length));
                }
            }
            at += length + (random.nextInt(5) == 0 ? 4000 : 300);
        }
        return voice;
    }

    @Test
    void aLookAlikeIsNoPlayAnywhereUntilItIsRestoredOrItsRecordingIsAdded() throws Exception {
        Browser.assumeInstalled();
        try (ServedSite site = new ServedSite(folder.resolve("data"));
                Webhook webhook = new Webhook()) {
            call("catalog", "add", wav("spring", SPRING)).ok();
            call(
                            "alert",
                            "add",
                            "starts",
                            "--webhook",
                            webhook.url("/"),
                            "--track",
                            "spring",
                            "--event",
                            "play.started")
                    .ok();
            site.matcher();
            site.alerts();
            site.send(Event.Health.up("fm", began));
            site.air("fm", began, 0, Audio.toPcm(Audio.join(hiss(10), SUMMER, hiss(100))));
            site.awaitMatched("fm");

            JsonNode alike = plays("fm", "look-alike").get(0);
            String id = alike.get("id").asText();
            assertThat(alike.at("/track/id").asText()).isEqualTo("spring");
            assertThat(plays("fm", "exclude")).isEmpty();
            eventually(() -> webhook.events("/").size() == 2);
            assertThat(webhook.events("/").get(1)).startsWith(id + "-rejected-");
            assertThat(verdict()).contains(",wrong-copy," + id, "resembles spring");

            filesAreScannedAndSearched();
            aRecordingIsAdded();
            itIsHeardAndRestored(site, id);
            assertThat(verdict()).contains(",aired," + id);
            eventually(() -> webhook.events("/").size() == 3);
            assertThat(webhook.events("/").get(2)).startsWith(id + "-restored-");

            call("catalog", "add", wav("summer", SUMMER)).ok();
            assertThat(call("rescan", "--station", "tape").ok()).contains("1 added, 0 in the log already");
            assertThat(plays("tape", "exclude"))
                    .map(play -> play.at("/track/id").asText())
                    .containsExactly("summer");
            Result refused = call(
                    "plays",
                    "restore",
                    plays("tape", "look-alike").get(0).get("id").asText());
            assertThat(refused.exit()).isOne();
            assertThat(refused.err()).contains("the log has summer at that time");
        }
    }

    private void filesAreScannedAndSearched() throws IOException {
        Path monday = wav("monday", Audio.join(hiss(10), SUMMER, hiss(11), SPRING, hiss(12)));
        Path friday = wav("friday", Audio.join(hiss(13), SPRING, hiss(14), SUMMER, hiss(15)));

        Result scan = call("scan", monday, "--format", "pex");
        assertThat(scan.ok().lines().skip(1)).containsExactly("spring,monday,0,30,51,81");
        assertThat(scan.err()).contains("is a look-alike of spring, and no play of it: it differs at 0:00:");

        List<String> airings =
                call("discover", monday, friday, "--format", "csv").ok().lines().toList();
        int start = List.of(airings.get(0).split(",", -1)).indexOf("start");
        assertThat(airings.stream().skip(1))
                .map(row -> Math.round(Double.parseDouble(row.split(",", -1)[start])))
                .containsExactlyInAnyOrder(10L, 57L);
    }

    /** The first file ends before the advert differs, and so gives a play until the second has come. */
    private void aRecordingIsAdded() throws IOException {
        float[] shared = Arrays.copyOf(SPRING, 12 * RATE);
        Path first = wav("first", Audio.join(hiss(10), shared));
        Path second = wav("second", Audio.join(Arrays.copyOfRange(SUMMER, shared.length, SUMMER.length), hiss(20)));
        Path later = wav("later", Audio.join(hiss(10), SUMMER, hiss(20)));

        assertThat(add("seam", first, "12:00:00").ok()).contains("1 new play");
        assertThat(add("seam", second, "12:00:22").ok()).contains("0 new plays");
        assertThat(plays("seam", "exclude")).isEmpty();
        assertThat(plays("seam", "look-alike")).hasSize(1);

        Result added = add("tape", later, "12:00:00");
        assertThat(added.ok()).contains("0 new plays").doesNotContain("spring");
        assertThat(added.err()).contains("Set aside a look-alike of spring on tape at 2025-03-01T12:00:");
        assertThat(call("rescan", "--station", "tape").ok()).contains("0 added, 0 in the log already");
    }

    private void itIsHeardAndRestored(ServedSite site, String id) throws IOException {
        try (Browser browser = new Browser(folder)) {
            browser.open("http://127.0.0.1:" + site.dashboard(null, null).port() + "/#/plays/" + id);
            browser.sees("Look-alike", "It resembles spring, but differs at 0:");
            browser.click((String) browser.value("document.querySelector('[role=group] button').textContent"));
            browser.finds(
                    "document.querySelector('audio')?.played.length > 0 && !!document.querySelector('.plot .marked')");
            browser.picture("look-alike");
            browser.click("Restore");
            browser.click("Restore");
            browser.sees("Restored on");
            assertThat(browser.errors()).isEmpty();
        }
    }

    private Result add(String station, Path file, String time) {
        return call("recording", "add", file, "--station", station, "--tz", "UTC", "--start", "2025-03-01T" + time);
    }

    private String verdict() throws IOException {
        Path order = Files.writeString(folder.resolve("order.csv"), "Station,Date,ISCI\nfm," + began + ",spring\n");
        return call("verify", "--bookings", order, "--format", "csv").ok();
    }

    private JsonNode plays(String station, String rejected) throws IOException {
        return Json.MAPPER
                .readTree(call("plays", "--station", station, "--rejected", rejected, "--format", "json")
                        .ok())
                .get("plays");
    }

    private Path wav(String name, float[] audio) throws IOException {
        return Site.wav(folder.resolve(name + ".wav"), audio);
    }

    private Result call(Object... args) {
        return Spinwatch.call(Stream.concat(Stream.of(args), Stream.of("--data", folder.resolve("data")))
                .toArray());
    }
}
