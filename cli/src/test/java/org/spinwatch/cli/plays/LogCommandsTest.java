package org.spinwatch.cli.plays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.archive.Site.hiss;
import static org.spinwatch.archive.Site.tune;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.broker.Result;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.sheets.Workbooks;

/** The commands {@code plays}, {@code report} and {@code rescan}, beside a live matcher. */
class LogCommandsTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");

    private static Site site;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path data) {
        site = new Site(data);
        site.matcher();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static Result call(Object... args) {
        return Spinwatch.call(Stream.concat(Arrays.stream(args), Stream.of("--data", site.data))
                .toArray());
    }

    private static JsonNode plays(String station) throws Exception {
        return Json.MAPPER
                .readTree(call("plays", "--station", station, "--format", "json", "--rejected", "include")
                        .ok())
                .get("plays");
    }

    private static List<String> tracks(JsonNode plays) {
        return plays.valueStream()
                .map(play ->
                        play.at("/track/id").asText() + (play.get("rescanned").asBoolean() ? "*" : ""))
                .toList();
    }

    private void add(String id, float[] audio) throws Exception {
        call("catalog", "add", Site.wav(folder.resolve(id + ".wav"), audio)).ok();
        // The live matcher's index has it once a reader's does.
        LocalIndex.current(site.cluster, site.data).close();
    }

    @Test
    void aPlayThatWasSetAsideIsListedWithItsReasonAndRestored() throws Exception {
        PlayRecord play =
                Site.played("aside", Track.bare("spot", 20), NOON, 20).play().withSetAside("It came first.");
        site.send(new Event.Played(play), play.rejection().orElseThrow());

        assertThat(call("plays", "--station", "aside").ok()).isEmpty();
        assertThat(call("plays", "--station", "aside", "--rejected", "only").ok())
                .contains(play.id() + ": It came first.");

        Result restored = call("plays", "restore", "nothing", play.id(), "--note", "Heard on FM");

        assertThat(restored.exit()).isEqualTo(1);
        assertThat(restored.err()).contains("there is no play 'nothing'");
        assertThat(plays("aside").at("/0/rejected").asBoolean(true)).isFalse();
        assertThat(plays("aside").at("/0/note").asText()).isEqualTo("Heard on FM");

        call("plays", "reject", play.id()).ok();

        assertThat(plays("aside").at("/0/rejected").asBoolean()).isTrue();
    }

    @Test
    void aLayoutIsSavedAndPickedByNameAndAStationsReportIsInItsOwnTime() throws Exception {
        call("station", "add", "jp", "http://radio.example/", "--tz", "Asia/Tokyo", "--tag", "asia")
                .ok();
        site.send(Site.played("jp", Track.bare("sakura", 200), NOON.plusSeconds(4 * 3600), 200));
        assertThat(call(
                                "layout",
                                "add",
                                "JASRAC",
                                "--column",
                                "Nr=text:a=1",
                                "--column",
                                "Aired=start",
                                "--column",
                                "title",
                                "--date-format",
                                "YYYY/MM/DD",
                                "--delimiter",
                                "tab",
                                "--encoding",
                                "utf-8")
                        .ok())
                .startsWith("Added JASRAC");
        assertThat(call("layout", "list").ok()).containsPattern("JASRAC +play +utf-8 +text, start, title");

        assertThat(call("report", "--layout", "jasrac", "--station", "jp", "--from", "2025-03-02", "--to", "2025-03-02")
                        .ok())
                .isEqualTo("Nr\tAired\tTitle\r\na=1\t2025/03/02 01:00:00\tsakura\r\n");
        assertThat(call("report", "--layout", "jasrac", "--station", "jp", "--tz", "UTC")
                        .err())
                .contains("own time is Asia/Tokyo");
        assertThat(call("plays", "--tag", "Asia", "--format", "csv").ok().lines())
                .hasSize(2);
        call("report", "--tag", "asia", "-o", folder.resolve("all.xlsx")).ok();
        assertThat(Workbooks.isWorkbook(folder.resolve("all.xlsx"))).isTrue();

        assertThat(call("report", "--layout", "gema").err()).contains("there are JASRAC");
        assertThat(call("report", "--tag", "asai").err()).contains("no station fits");
        assertThat(call("layout", "add", "x", "--column", "writer").exit()).isEqualTo(2);
        call("layout", "remove", "jasrac").ok();
        assertThat(call("layout", "remove", "jasrac").exit()).isEqualTo(1);
    }

    @Test
    void aRescanAddsTheNewTracksPlaysOnceAndLeavesTheRestAlone() throws Exception {
        float[] old = tune(1, 20);
        float[] spot = tune(2, 10);
        add("old", old);
        site.air("fm", NOON, 0, Audio.toPcm(Audio.join(hiss(5), spot, old, hiss(7), spot, spot, hiss(60))));
        site.awaitMatched("fm");
        JsonNode live = plays("fm");
        assertThat(tracks(live)).containsExactly("old");

        add("spot", spot);
        // The period begins within the first spot, and ends within the second.
        assertThat(call("rescan", "--station", "fm", "--from", NOON.plusSeconds(8), "--to", NOON.plusSeconds(45))
                        .ok())
                .contains("1 added, 1 in the log already");
        assertThat(call("rescan", "--station", "fm").ok()).contains("2 added, 2 in the log already");
        JsonNode all = plays("fm");
        assertThat(tracks(all)).containsExactly("spot*", "old", "spot*", "spot*");
        assertThat(all.get(1)).isEqualTo(live.get(0));
        assertThat(Instant.parse(all.at("/2/start").asText()))
                .isCloseTo(NOON.plusSeconds(42), within(1, ChronoUnit.SECONDS));
        assertThat(all.at("/2/matchedSeconds").asDouble()).isCloseTo(10, within(1.5));

        site.send(new Event.Review(all.at("/0/id").asText(), "fm", true, null, Instant.now()));
        int events = site.broker.events(Topics.PLAYS).size();
        assertThat(call("rescan", "--station", "fm").ok()).contains("0 added, 4 in the log already");
        assertThat(site.broker.events(Topics.PLAYS)).hasSize(events);
    }

    @Test
    void playsAndReportsComeFromALogThatIsRebuiltWhenDeletedOrAhead() throws Exception {
        Track track = Fixtures.track("t", "=Title\033", "Artist", null, null, null, null, null, 65);
        site.send(Site.played("am", track, NOON, 65), Site.played("am", track, NOON.plusSeconds(100), -1));
        Object[] list = {"plays", "--station", "am", "--tz", "Asia/Tokyo"};
        String table = call(list).ok();
        assertThat(table.lines().map(line -> line.replaceAll(" +", " ")))
                .containsExactly(
                        "START LENGTH STATION CONFIDENCE TRACK",
                        "2025-03-01 21:00:00 1:05 am 0.90 Artist - =Title",
                        "2025-03-01 21:01:40 on air am 0.90 Artist - =Title");

        try (Stream<Path> files = Files.list(site.data.resolve("playlog"))) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        assertThat(call(list).ok()).isEqualTo(table);
        try (LogKeeper keeper = LogKeeper.caughtUp(site.cluster, site.data)) {
            byte[] lost = Site.played("am", track, NOON.plusSeconds(900), 65).encode();
            keeper.log().apply(List.of(new ConsumerRecord<>(Topics.PLAYS, 0, 1_000_000, "am", lost)));
        }
        assertThat(call(list).ok()).isEqualTo(table);
        assertThat(site.data.resolve("playlog")).isDirectoryContaining("glob:**/ahead-*.db");

        Result report =
                call("report", "--station", "am", "--from", "2025-03", "--to", "2025-03", "--tz", "UTC", "-o", folder);
        assertThat(report.ok()).isEmpty();
        assertThat(report.err()).contains("1 play, 0.02 h on air", "note: No ISRC: t.", "note: Not monitored");
        assertThat(Files.readAllLines(folder.resolve("plays-am-20250301-20250331.csv")))
                .hasSize(2)
                .last()
                .asString()
                .contains(",'=Title");
        assertThat(call("report", "-o", folder.resolve("none/a.csv")))
                .matches(result -> result.exit() == 1 && result.err().contains("its folder is missing"));
    }

    @Test
    void wrongUsageExitsWithTwo() {
        for (String line : List.of(
                "plays --from soon",
                "plays --limit 0",
                "report --format pdf",
                "report --format npr",
                "rescan --tz Mars")) {
            assertThat(call((Object[]) line.split(" ", -1)).exit()).as(line).isEqualTo(2);
        }
    }
}
