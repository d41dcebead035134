package org.spinwatch.cli.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.broker.Result;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.text.Json;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.fingerprint.synth.Audio;

class DiscoverCommandTest {
    private static final float[] SPOT = Site.tune(1, 20);

    @TempDir
    static Path folder;

    private static Path first;
    private static Path second;

    /** The spot airs at 10 s and at 50 s, across the cut between two files. */
    @BeforeAll
    static void record() throws IOException {
        float[] air = Audio.join(Site.hiss(10), SPOT, Site.hiss(20), SPOT, Site.hiss(15));
        first = Site.wav(folder.resolve("fm-2026-03-02_0600.wav"), Arrays.copyOf(air, 60 * Site.RATE));
        second =
                Site.wav(folder.resolve("fm-2026-03-02_0601.wav"), Arrays.copyOfRange(air, 60 * Site.RATE, air.length));
    }

    @Test
    void joinsAStationsFilesAndSavesTheBestCopyWithoutACatalogue() throws IOException {
        Path saved = folder.resolve("saved");
        Result result = discover(second, first, "--format=csv", "--save=" + saved);
        List<String[]> rows =
                result.ok().lines().map(line -> line.split(",", -1)).toList();
        assertThat(rows).hasSize(3);
        assertThat(rows.get(0)).startsWith("file", "item", "start", "end");
        assertThat(rows.get(2)).startsWith(first.toString(), "item-1");
        assertThat(Double.parseDouble(rows.get(2)[2])).isCloseTo(50, within(0.4));
        assertThat(Double.parseDouble(rows.get(2)[3])).isCloseTo(70, within(0.4));
        assertThat(folder.resolve("none/broker")).doesNotExist();

        JsonNode again = Json.MAPPER.readTree(
                discover(saved.resolve("item-1.flac"), first, "--format=json").ok());
        assertThat(again.get("items")).hasSize(1);
        assertThat(AudioFile.readAll(saved.resolve("item-1.flac"), Site.RATE).length / (double) Site.RATE)
                .isCloseTo(20, within(0.5));
        assertThat(again.findValuesAsText("file"))
                .contains(saved.resolve("item-1.flac").toString());
        assertThat(discover(first, "--save=" + saved).err()).contains("has the items of an earlier run");
    }

    @Test
    void joinsFilesOfAnyNameIfToldAndGoesOnAfterABadOne() throws IOException {
        Path one = Files.copy(first, folder.resolve("part one.wav"));
        Path two = Files.copy(second, folder.resolve("and two.wav"));
        Path bad = Files.writeString(folder.resolve("bad.mp3"), "no audio");
        Result result = discover(one, two, bad, "--joined");
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains(bad + ": ", "1 item, 2 airings.");
        assertThat(result.out()).containsPattern("item-1 +advert +0:00:(19|20)");
    }

    @Test
    void anItemThatTheCommandAcceptsIsInTheReportAndNoLongerDiscovered() {
        Instant began = Instant.parse("2026-03-02T06:00:00Z");
        try (Site site = new Site(folder.resolve("data"))) {
            String data = "--data=" + site.data;
            Item.Airing airing = new Item.Airing("fm", began, began.plusSeconds(20), 0, 1, 0.9, "Shop - Sale", false);
            site.air("fm", began, 0, Audio.toPcm(Audio.join(SPOT, Site.hiss(40))));
            new Stations(site.cluster).put(List.of(Fixtures.station("fm", "http://radio.example/", null)));
            site.send(Event.Health.up("fm", began));
            site.cluster.send(List.of(new Item("discovered-1", List.of(airing), airing, true).toRecord()));

            assertThat(Spinwatch.call("item", "list", data).ok())
                    .containsPattern("discovered-1 +advert .* Shop - Sale");
            assertThat(Spinwatch.call("item", "accept", "discovered-1", data).ok())
                    .contains("Shop - Sale. Plays logged: 1.");
            Spinwatch.call(
                            "item",
                            "log",
                            "--station=fm",
                            "--from=" + began.plusSeconds(20),
                            "--to=" + began.plusSeconds(30),
                            "--title=News",
                            data)
                    .ok();
            assertThat(Spinwatch.call("report", "--from=" + began, "--to=" + began.plusSeconds(60), data)
                            .err())
                    .contains(
                            "2 plays",
                            "logged by hand: 1.",
                            "No play explains 30 s",
                            "#/unidentified/fm?from=2026-03-02T06:00:30Z");
            assertThat(Spinwatch.call("discover", first, second, data).err()).contains("Nothing repeats.");
        }
    }

    private static Result discover(Object... arguments) {
        Object[] all = Arrays.copyOf(new Object[] {"discover", "--data", folder.resolve("none")}, arguments.length + 3);
        System.arraycopy(arguments, 0, all, 3, arguments.length);
        return Spinwatch.call(all);
    }
}
