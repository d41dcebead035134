package org.spinwatch.reports.plays;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.playlog.Recorder.play;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.LogFixture;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.Recorder;
import org.spinwatch.sheets.CsvLine;

/** November 2026 in New York, where the clocks go back on the 1st at 06:00 UTC. */
class ReportTest extends LogFixture {
    private static final Instant NOW = Instant.parse("2026-12-10T00:00:00Z");
    private static final PlayFilter NOVEMBER =
            PlayFilter.of(Period.parse("2026-11", "2026-11", Period.zone("America/New_York")));
    private static final Licensee LICENSEE = Licensee.parse("Jazz Média", "b", null, "1200.5");
    private static final Track JOGA =
            Fixtures.track("joga", "Jóga | ^Live^", "Björk", "Homogenic", "Øne", "GBAAA2600001", "Owner", "song", 200);
    private static final Track SUM = Fixtures.track("sum", "=SUM(A1),\t\"x\"", "東京", null, null, null, null, null, 100);
    private static final Track SPOT = Fixtures.track("spot", "Spot", "Shop", null, null, null, null, "Advert", 20);

    @BeforeEach
    void fill() {
        PlayRecord rejected = play("fm", JOGA, Instant.parse("2026-11-05T12:00:00Z"), 200);
        topics.add(Fixtures.station("fm", "http://radio.example/", "Jazz FM"))
                .add(Health.up("fm", Instant.parse("2026-10-01T00:00:00Z")))
                .add(Health.gap("fm", Instant.parse("2026-11-20T00:00:00Z"), Instant.parse("2026-11-20T02:30:00Z")))
                .add("fm", JOGA, "2026-11-01T03:59:59Z", 200) // Still October.
                .add("fm", JOGA, "2026-11-01T05:30:00Z", 200)
                .add("fm", SUM, "2026-11-01T05:33:15Z", 100) // Crossfaded for 5 s.
                .add("fm", SPOT, "2026-11-01T05:33:30Z", 20)
                .add("fm", JOGA, "2026-11-01T06:30:00Z", 30) // The same local time again, and incidental.
                .add(rejected)
                .review(rejected, true)
                .add("fm", JOGA, "2026-11-06T12:00:00Z", -1)
                .add("fm", JOGA, "2026-12-01T04:59:59Z", 200)
                .add("fm", JOGA, "2026-12-01T05:00:00Z", 200) // December.
                .apply();
    }

    private Report report(ReportFormat format) {
        return new Report(log, format, NOVEMBER.onStation("fm"), LICENSEE, NOW);
    }

    private String text(ReportFormat format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report(format).write(out, false);
        return out.toString(UTF_8);
    }

    private ReportSummary summary(ReportFormat format) throws IOException {
        return report(format).summarize(report(format).preview(), station -> NOW);
    }

    @Test
    void playsInDoubtAreCountedInTheWarningsUntilTheyAreReviewed() throws IOException {
        long plays = summary(ReportFormat.CSV).plays();
        PlayRecord song =
                play("fm", JOGA, Instant.parse("2026-11-07T12:00:00Z"), 40).withSetAside("It came first.");
        PlayRecord spot =
                play("fm", SPOT, Instant.parse("2026-11-07T13:00:00Z"), 20).withSetAside("It came first.");
        PlayRecord later =
                play("fm", JOGA, Instant.parse("2026-12-07T12:00:00Z"), 40).withSetAside("It came first.");
        topics.add(song).add(spot).add(later).apply();

        assertThat(summary(ReportFormat.CSV).plays()).isEqualTo(plays);
        assertThat(summary(ReportFormat.CSV).notices())
                .contains("Plays that may never have aired, and do not count until they are restored: 2.");
        assertThat(summary(ReportFormat.SOUNDEXCHANGE).playsInDoubt()).isEqualTo(1);

        topics.review(song, false).review(spot, true).apply();
        assertThat(summary(ReportFormat.CSV).playsInDoubt()).isZero();
    }

    @Test
    void csvHasTheMonthsPlaysWithTheirOffsets() throws IOException {
        String[] lines = text(ReportFormat.CSV).split("\r\n", -1);
        assertThat(lines).hasSize(7).startsWith("\uFEFF" + PlayCsv.HEADER).endsWith("");
        assertThat(lines[2])
                .isEqualTo(
                        "fm/sum/2026-11-01T05:33:15Z,fm,2026-11-01T01:33:15.000-04:00,2026-11-01T01:34:55.000-04:00,100,sum,"
                                + "\"'=SUM(A1),\t\"\"x\"\"\",東京,,,,,,0.5,100,1,1.02,0.99,0.9,true,false,Stream,false,,,,,,,-4,false,,");
        assertThat(lines[4]).contains(",2026-11-01T01:30:00.000-05:00,");
        assertThat(lines[5]).contains(",2026-11-30T23:59:59.000-05:00,");
    }

    @Test
    void jsonLinesKeepTextAsItIs() throws IOException {
        assertThat(text(ReportFormat.JSONL).lines()).hasSize(5);
        assertThat(Json.MAPPER
                        .readValue(text(ReportFormat.JSONL).lines().toList().get(1), PlayRecord.class)
                        .track())
                .isEqualTo(SUM);
    }

    @Test
    void theNprLogHasMusicInLocalTimeWithoutOverlaps() throws IOException {
        assertThat(text(ReportFormat.NPR).split("\r\n", -1))
                .containsExactly(
                        "Start Time\tEnd Time\tTitle\tArtist\tAlbum\tLabel",
                        "11/01/2026 01:30:00\t11/01/2026 01:33:15\tJóga | ^Live^\tBjörk\tHomogenic\tØne",
                        "11/01/2026 01:33:15\t11/01/2026 01:34:55\t'=SUM(A1), \"x\"\t東京\t\t",
                        "11/01/2026 01:30:00\t11/01/2026 01:30:30\tJóga | ^Live^\tBjörk\tHomogenic\tØne",
                        "11/30/2026 23:59:59\t12/01/2026 00:03:19\tJóga | ^Live^\tBjörk\tHomogenic\tØne",
                        "");
        assertThat(summary(ReportFormat.NPR).notices())
                .anyMatch(notice -> notice.startsWith("Clocks went back on 2026-11-01"));
    }

    @Test
    void theReportOfUseIsZippedAsciiWithARowForEachRecording() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report(ReportFormat.SOUNDEXCHANGE).write(out, true);
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(out.toByteArray()))) {
            assertThat(zip.getNextEntry().getName()).isEqualTo("JazzMedia20261101-20261130.txt");
            assertThat(new String(zip.readAllBytes(), US_ASCII)).isEqualTo("""
^Jazz Media^|^B^|^??^|^=SUM(A1), "x"^|||||1200.5|^Jazz FM^|1\r
^Jazz Media^|^B^|^Bjork^|^Joga / Live^|^GBAAA2600001^|^Homogenic^|^One^||1200.5|^Jazz FM^|2\r
""");
        }
        assertThat(summary(ReportFormat.SOUNDEXCHANGE).notices())
                .containsExactly(
                        "Not monitored, so plays may be missing: fm for 2.5 h.",
                        "No ISRC: sum.",
                        "SoundExchange needs an ISRC, or both album and label, for: sum.",
                        "The file is ASCII, and has question marks for some letters of: sum.",
                        "Plays of adverts and jingles left out: 1.",
                        "Incidental plays left out (up to 30 s, and not the whole recording): 1.",
                        "No play explains 694.4 h of the 718.5 h that were monitored (97%).");
    }

    @Test
    void kindsCountByWhatTheyMeanAndUnknownOnesAreNamed() throws IOException {
        for (String kind : List.of("Commercial", "Spot", "COM", "Ad", "Promo", "Sweeper", "Music", "Gold", "GOLD")) {
            topics.add(
                    "am",
                    Fixtures.track(kind, kind, null, null, null, null, null, kind, 60),
                    "2026-11-09T12:00:00Z",
                    60);
        }
        topics.apply();
        Report npr = new Report(log, ReportFormat.NPR, NOVEMBER.onStation("am"), null, NOW);
        ReportSummary summary = npr.summarize(npr.preview(), station -> NOW);
        assertThat(summary).extracting("plays", "leftOut", "unknownKinds").containsExactly(3L, 6L, List.of("GOLD"));
        assertThat(summary.notices())
                .contains(
                        "Kinds that are not known, and count as music: GOLD.",
                        "Plays of adverts and jingles left out: 5.",
                        "Plays of promos and speech left out: 1.");
        Map.of("song", 1, "advert", 4, "commercials", 4, "gold", 2)
                .forEach((kind, plays) -> assertThat(log.airplay()
                                .byTrack(new PlayFilter(NOVEMBER.period(), "am", null, null, null, kind, null)))
                        .as(kind)
                        .hasSize(plays));
    }

    @Test
    void tuningHoursAreNeverInvented() throws IOException {
        Report report = new Report(
                log, ReportFormat.SOUNDEXCHANGE, NOVEMBER.onStation("fm"), Licensee.parse("J", "A", "Main", null), NOW);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ReportContents contents = report.write(out, false);
        assertThat(out.toString(US_ASCII)).endsWith("|^One^|||^Main^|2\r\n");
        assertThat(report.summarize(contents, station -> NOW).notices())
                .anyMatch(notice -> notice.contains("tuning hours are blank"));
    }

    @ParameterizedTest
    @EnumSource
    void totalsAgreeWithTheLogAndWithThePreview(ReportFormat format) throws IOException {
        ReportSummary written =
                report(format).summarize(report(format).write(new ByteArrayOutputStream(), false), station -> NOW);
        assertThat(written).isEqualTo(summary(format));
        assertThat(written.plays() + written.leftOut()).isEqualTo(5);
        assertThat(written.missingIsrc()).containsExactly("sum");
        assertThat(written.unmonitored()).containsExactly(new ReportSummary.Unmonitored("fm", 9000));
    }

    @Test
    void anOpenPeriodRunsFromTheFirstAudioToToday() throws IOException {
        Report report = new Report(log, ReportFormat.CSV, Recorder.ALL, null, NOW);
        ReportSummary summary = report.summarize(report.preview(), station -> NOW);
        assertThat(summary).extracting("fileName", "plays").containsExactly("plays-20261001-20261210.csv", 7L);
    }

    @Test
    void whatAFormatNeedsIsAskedForByName() {
        assertThatThrownBy(() -> new Report(log, ReportFormat.NPR, NOVEMBER, null, NOW))
                .hasMessageContaining("covers one station");
        assertThatThrownBy(() -> new Report(log, ReportFormat.CSV, NOVEMBER.onStation("FM"), null, NOW))
                .hasMessageContaining("'FM'");
        assertThatThrownBy(() -> Licensee.parse(null, "A", null, null)).hasMessageStartingWith("service:");
        assertThatThrownBy(() -> Licensee.parse("J", "D", null, null)).hasMessageStartingWith("category:");
        assertThatThrownBy(() -> Licensee.parse("J", "A", null, "1,200")).hasMessageStartingWith("tuning hours:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '→',
            quoteCharacter = '`',
            value = {"+44→'+44", "-M-→'-M-", "@home→'@home", "` =1`→`' =1`", "a;=1→\"a;=1\"", "1+1=2→1+1=2"})
    void noCellBecomesAFormula(String text, String cell) {
        assertThat(CsvLine.COMMAS.of(List.of(text))).isEqualTo(cell);
    }
}
