package org.spinwatch.reports.plays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.LogFixture;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.Recorder;
import org.spinwatch.sheets.CellGrid;

/** Reports in users' layouts, and as workbooks. */
class LayoutTest extends LogFixture {
    private static final Instant NOW = Instant.parse("2026-12-10T00:00:00Z");
    private static final PlayFilter DAY = PlayFilter.of(Period.parse("2026-11-02", "2026-11-02", Recorder.UTC));
    private static final Track WORK = new Track(
            "work",
            "Łódź; Café",
            "Band",
            null,
            null,
            null,
            null,
            "Music",
            200,
            "Dvořák",
            "Keel",
            "T0345246801",
            "007",
            null);
    private static final Track SUM = Fixtures.track("sum", "＝1+1", "東京", null, null, null, null, null, 100);
    private static final Track SPOT = Fixtures.track("spot", "Spot", null, null, null, null, null, "COM", 30);

    @BeforeEach
    void fill() {
        topics.add(new Station("de", "http://radio.example/", "Welle", ZoneId.of("Europe/Berlin"), "DE", List.of()))
                .add("de", SUM, "2026-11-02T08:00:00Z", 59.6)
                .add("de", SPOT, "2026-11-02T09:00:00Z", 30)
                .add("fm", WORK, "2026-11-02T10:00:00Z", 200)
                .add("de", WORK, "2026-11-02T23:30:00Z", 190)
                .apply();
    }

    private static Layout layout(String rows, String delimiter, String encoding, String... fields) {
        List<Layout.Column> columns = Arrays.stream(fields)
                .map(field -> new Layout.Column(field, "", ""))
                .toList();
        return new Layout("My society", columns, rows, "dd.mm.yyyy", "hhmm", "", delimiter, encoding, true, true, true);
    }

    private Report report(Layout layout) {
        return new Report(log, layout, ReportFormat.CSV, DAY, NOW);
    }

    private static byte[] bytes(Report report) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ReportContents contents = report.write(out, false);
        assertThat(report.summarize(contents, station -> NOW)).isEqualTo(summary(report));
        return out.toByteArray();
    }

    private static ReportSummary summary(Report report) throws IOException {
        return report.summarize(report.preview(), station -> NOW);
    }

    @Test
    void aRowForEachPlayIsInItsStationsTimeAndTheChosenEncoding() throws IOException {
        Report report =
                report(layout("play", ";", "latin-1", "date", "time", "title", "composer", "iswc", "length", "kind"));
        assertThat(new String(bytes(report), ISO_8859_1).split("\r\n", -1))
                .containsExactly(
                        "Date;Time;Title;Composer;ISWC;Length;Kind",
                        "02.11.2026;0900;'=1+1;;;1:00;",
                        "02.11.2026;1000;\"Lódz; Café\";Dvorák;T0345246801;3:20;song",
                        "03.11.2026;0030;\"Lódz; Café\";Dvorák;T0345246801;3:10;song",
                        "");
        assertThat(report.fileName()).isEqualTo("My_society-20261102-20261102.csv");
        assertThat(summary(report).notices())
                .contains("No composer: sum.", "No ISWC: sum.", "Plays of adverts and jingles left out: 1.");
    }

    @Test
    void aRowForEachTrackHasItsTotalsAndIsSplitByStationOnlyIfThatIsAColumn() throws IOException {
        assertThat(new String(
                                bytes(report(layout(
                                        "track", "tab", "utf-16", "title", "plays", "minutes", "seconds", "first",
                                        "last"))),
                                UTF_16)
                        .lines())
                .containsExactly(
                        "Title\tPlays\tMinutes\tSeconds\tFirst play\tLast play",
                        "Łódź; Café\t2\t6\t30\t02.11.2026 1000\t03.11.2026 0030",
                        "'＝1+1\t1\t1\t0\t02.11.2026 0900\t02.11.2026 0900");
        assertThat(new String(bytes(report(layout("track", "|", "utf-8", "track", "station_name", "plays"))), UTF_8)
                        .lines())
                .containsExactly("Track id|Station|Plays", "sum|Welle|1", "work|fm|1", "work|Welle|1");
    }

    @Test
    void lettersThatTheEncodingLacksAreOwnedUpTo() throws IOException {
        Report report = report(layout("play", "", "ascii", "artist"));
        assertThat(new String(bytes(report), US_ASCII)).startsWith("Artist\r\n??\r\n");
        assertThat(summary(report).notices())
                .contains("The file is us-ascii, and has question marks for some letters of: sum.");
    }

    @Test
    void aWorkbookKeepsTextAsTextAndTimesAsTimes(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("all.xlsx"), bytes(new Report(log, ReportFormat.XLSX, DAY, null, NOW)));
        CellGrid all = CellGrid.read(file, warning -> {}, cells -> cells.contains("iswc") ? 1 : 0)
                .orElseThrow();
        assertThat(String.join(",", all.header().cells())).isEqualTo(PlayCsv.HEADER);
        assertThat(all.rows()).hasSize(4);
        assertThat(all.rows().get(0).cells()).containsSubsequence("2026-11-02 08:00:00", "59.6", "＝1+1", "東京");
        assertThat(all.rows().get(2).cells()).containsSubsequence("Dvořák", "Keel", "T0345246801", "007");

        Files.write(
                file,
                bytes(new Report(
                        log, layout("track", "", "ascii", "cart", "composer", "plays"), ReportFormat.XLSX, DAY, NOW)));
        CellGrid own = CellGrid.read(file, warning -> {}, cells -> cells.contains("Cart") ? 1 : 0)
                .orElseThrow();
        assertThat(own.rows().get(0).cells()).containsExactly("007", "Dvořák", "2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DD/MM/YYYY | hh:mm:ss | m:ss | 03/01/2027 14:07:09 | 62:04",
                "m/d/yy | h:mm am/pm | hh:mm:ss | 1/3/27 2:07 PM | 01:02:04",
                "YYYYMMDD | HHMMSS | mmmss | 20270103 140709 | 06204",
                "D MMM YYYY | HH.mm | s | 3 Jan 2027 14.07 | 3724",
                "yyyy年m月d日 | h | h:mm | 2027年1月3日 14 | 1:02",
                "d'm | hh | m'ss\" | 3'1 14 | 62'04\""
            },
            quoteCharacter = '`')
    void patternsMeanWhatTheyDoOnAForm(String date, String time, String length, String moment, String lasted) {
        Spelling spelling = new Spelling(date, time, length);
        assertThat(spelling.of(LocalDateTime.parse("2027-01-03T14:07:09"))).isEqualTo(moment);
        assertThat(spelling.of(Duration.ofMillis(3_723_600))).hasToString(lasted);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rows | week | rows:",
                "rows | track | a row for each track has no date",
                "name | ../x | name:",
                "dateFormat | TT.MM.JJJJ | date format:",
                "dateFormat | -- | date format:",
                "timeFormat | %H:%M:%S | time format:",
                "lengthFormat | ss:mm | length format:",
                "lengthFormat | h:ss | length format:",
                "lengthFormat | mm:mm | length format:",
                "delimiter | \" | delimiter:",
                "encoding | klingon | encoding:",
                "encoding | ISO-2022-CN | encoding:"
            })
    void aBadValueIsRefusedByName(String field, String value, String cause) {
        var json = Json.MAPPER
                .<ObjectNode>valueToTree(layout("play", "", "", "date"))
                .put(field, value);
        assertThatThrownBy(() -> Json.MAPPER.treeToValue(json, Layout.class))
                .cause()
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void everyFieldHasAValueForATrackWithAllItsMetadata() {
        for (Layout.Choice choice : Layout.fields()) {
            List<String> example =
                    layout(choice.rows().get(0), "", "", choice.field()).example();
            assertThat(example.get(1).isEmpty())
                    .as(choice.field())
                    .isEqualTo(choice.field().equals("text"));
        }
    }

    @Test
    void aSavedLayoutOfVersionOneIsRead() {
        String saved = """
                {"version":1,"name":"GEMA","columns":[{"field":"text","heading":"Nr","text":"17"},
                {"field":"length","heading":"Dauer","text":""}],"rows":"track","dateFormat":"DD.MM.YYYY","timeFormat":"hh:mm",
                "lengthFormat":"mmss","delimiter":";","encoding":"windows-1252","header":false,"musicOnly":true,"stationTime":false}""";
        assertThat(Json.decode("a layout", saved.getBytes(UTF_8), 1, Layout.class)
                        .example())
                .containsExactly("17;0331");
    }

    @Test
    void aFileThatCannotMarkRejectedPlaysHasNone() {
        assertThatThrownBy(() -> report(layout("play", "", "", "title")).with(LoggedPlays.Rejected.INCLUDE))
                .hasMessageStartingWith("rejected:");
        assertThatThrownBy(() -> new Report(log, ReportFormat.NPR, DAY.onStation("de"), null, NOW)
                        .with(LoggedPlays.Rejected.ONLY))
                .hasMessageStartingWith("rejected:");
    }
}
