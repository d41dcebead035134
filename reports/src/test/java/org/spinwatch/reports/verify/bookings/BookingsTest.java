package org.spinwatch.reports.verify.bookings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.spinwatch.reports.verify.StagedAir.rows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.Airing;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.StagedAir;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.reports.verify.proof.ProofFormat;
import org.spinwatch.reports.verify.proof.SpotRows;
import org.spinwatch.sheets.XlsxWriter;

class BookingsTest {
    private static final String TIMED = "Station,Date,Time,ISCI,Rate\n";
    private static final String WEEKLY = "Station,Days,Time,Len,ISCI,Rate,3/2,3/9\n";

    private final StagedAir air = new StagedAir();
    private final Track spring =
            air.track("spring", 30, "owner", "Harbour Tyres", "kind", "advert", "cart", "010234", "cut", "001");
    private final Track winter =
            air.track("winter", 30, "owner", "Harbour Tyres", "kind", "advert", "cart", "HTYR0412000");
    private final Track rival = air.track("rival", 30, "owner", "Keel Bank", "kind", "advert");
    private Terms terms = Terms.forBookings(null, ZoneOffset.UTC);

    @TempDir
    Path folder;

    private Bookings read(String sheet) throws IOException {
        return BookingSheet.read(
                Files.writeString(folder.resolve("b.csv"), sheet), "b.csv", terms, null, null, StagedAir.TODAY);
    }

    private Verification verify(String sheet) throws IOException {
        return BookingChecker.verify(read(sheet), air);
    }

    /** Books the spring spot at 45.00 at these times on 2 March. */
    private Verification booked(String... times) throws IOException {
        return verify(TIMED
                + Stream.of(times)
                        .map(time -> "kzzz,2026-03-02," + time + ",spring,45.00\n")
                        .collect(Collectors.joining()));
    }

    private List<String> promised(String sheet) throws IOException {
        return verify(sheet).verdicts().stream()
                .map(row -> row.promise().when())
                .toList();
    }

    @Test
    void daysAndTimesUnderOtherHeadingsDoNotWidenALine() throws IOException {
        String sheet = "Station,Rotation,Sendezeit,ISCI,Notes,3/2\nkzzz,M-F,6a-10a,spring,new copy,1\n";

        assertThat(promised(sheet)).containsExactly("2026-03-02 Mon-Fri 06:00-10:00");
        assertThat(read(sheet).notices())
                .contains(
                        "The column \"Rotation\" was read as the days.",
                        "The column \"Sendezeit\" was read as the time.");
    }

    @Test
    void gapsAroundAWindowExcuseNothingInIt() throws IOException {
        air.gap("00:00", "06:00");
        air.gap("10:00", "23:00");
        air.air(spring, "07:00");

        assertThat(rows(verify(WEEKLY + "kzzz,M,6a-10a,:30,spring,,2,\n")))
                .containsExactly("2 aired spring@07:00", "2 missed");
    }

    @Test
    void aStationHoldsForTheRowsBelowIt() throws IOException {
        Bookings grouped = read(
                WEEKLY + "a,M,6-10,,spring,,1,\n,Tu,6-10,,spring,,1,\nb,M,6-10,,spring,,1,\n,Tu,6-10,,spring,,1,\n");

        assertThat(grouped.lines()).extracting(Booking::station).containsExactly("a", "a", "b", "b");
        assertThat(grouped.notices()).contains("Rows without a station were given that of the row above.");
    }

    @Test
    void readsAColumnForEachDayWithMarksOrCounts() throws IOException {
        assertThat(promised("Station,Time,ISCI,M,Tu,W,Th,F,Sa,Su,3/2\nkzzz,6a-10a,spring,X,x,X,,,,,1\n"))
                .containsExactly("2026-03-02 Mon-Wed 06:00-10:00");
        assertThat(
                        promised(
                                "Station,Week of,Time,ISCI,Mo,Di,Mi,Do,Fr,Sa,So,Spots\nkzzz,02.03.2026,6-10,spring,2,0,,,1,,,3\n"))
                .containsExactly(
                        "2026-03-02 Mon 06:00-10:00", "2026-03-02 Mon 06:00-10:00", "2026-03-06 Fri 06:00-10:00");
    }

    @Test
    void eachLineGetsOneVerdictAndTheMoneyAddsUp() throws IOException {
        air.air(spring, "06:14:59", "08:40", "2026-03-03T09:00", "03:00");
        air.air(spring, "10:00", 0.5);
        air.air(winter, "12:03");
        air.air(rival, "14:00");
        air.gap("16:10", "16:12");

        Verification result = verify(TIMED + """
                kzzz,2026-03-02,06:00,spring,45.00
                kzzz,2026-03-02,08:00,spring,45.00
                kzzz,2026-03-02,10:00,spring,45.00
                kzzz,2026-03-02,12:00,spring,45.00
                kzzz,2026-03-02,14:00,spring,100.00
                kzzz,2026-03-02,16:00,spring,45.00
                kzzz,2026-05-02,16:00,spring,45.00
                kyyy,2026-03-02,06:00,spring,45.00
                kzzz,2026-03-02,06:00,summer,45.00
                kzzz,2026-03-02,20:00,spring,10.00
                """);

        assertThat(rows(result))
                .containsExactly(
                        "2 aired spring@06:14:59",
                        "3 outside-time spring@08:40",
                        "4 cut-short spring@10:00",
                        "5 wrong-copy winter@12:03",
                        "6 missed",
                        "7 unmonitored",
                        "8 not-due",
                        "9 unknown-station",
                        "10 unknown-code",
                        "11 missed",
                        "not-booked spring@03:00",
                        "make-good spring@2026-03-03T09:00");
        assertThat(result.totals().money())
                .hasToString("Money[currency=, booked=470.00, delivered=145.00, credit=145.00, open=180.00]");
        assertThat(result.notices())
                .containsExactly(
                        "Unknown stations, whose lines were not judged: kyyy.",
                        "Codes that are not in the catalogue, whose lines were not judged: summer.");
    }

    @Test
    void oneAiringAnswersOneLineAndTheNearestIsNotAlwaysBest() throws IOException {
        air.air(spring, "07:09", "07:24", "12:08");

        assertThat(rows(booked("07:10", "07:00", "12:00", "12:10")))
                .containsExactly("2 aired spring@07:24", "3 aired spring@07:09", "4 missed", "5 aired spring@12:08");
    }

    @Test
    void theOrderOfTheLinesChangesNoTotal() throws IOException {
        Random random = new Random(5);
        List<String> times = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            times.add(LocalTime.ofSecondOfDay(random.nextInt(86_400)).toString());
            air.air(
                    i % 7 == 0 ? winter : spring,
                    LocalTime.ofSecondOfDay(random.nextInt(86_400)).toString(),
                    i % 5 == 0 ? 0.4 : 1);
        }
        air.gap("12:00", "13:00");
        Verification first = booked(times.toArray(String[]::new));
        Collections.shuffle(times, random);

        assertThat(booked(times.toArray(String[]::new)).totals()).isEqualTo(first.totals());
        assertThat(first.verdicts().stream()
                        .map(SpotResult::heard)
                        .filter(Objects::nonNull)
                        .map(SpotResult.Heard::airing))
                .hasSize(150)
                .doesNotHaveDuplicates();
    }

    @Test
    void timeThatWasNotListenedToIsNeverMissedButADropoutExcusesNothing() throws IOException {
        air.gap("07:14", "07:20");
        air.air(spring, "07:40");
        air.gap("10:05:00", "10:05:03");
        air.air(spring, "13:00", 0.4);
        air.gap("13:00:12", "13:01");
        air.air(spring, "15:08");
        air.gap("15:20", "15:30");

        assertThat(rows(booked("07:00", "10:00", "13:00", "15:10", "15:00")))
                .containsExactly(
                        "2 unmonitored",
                        "3 missed",
                        "4 unmonitored spring@13:00",
                        "5 unmonitored",
                        "6 aired spring@15:08",
                        "not-booked spring@07:40");
    }

    @Test
    void aLookAlikeIsAWrongCopyOfTheSpotThatItResemblesAndNothingElse() throws IOException {
        air.lookAlike(spring, "07:05");
        air.lookAlike(spring, "09:00");
        air.air(spring, "09:10");
        air.lookAlike(spring, "13:00");

        Verification result = booked("07:00", "09:00", "11:00");

        assertThat(rows(result)).containsExactly("2 wrong-copy like-spring@07:05", "3 aired spring@09:10", "4 missed");
        assertThat(result.verdicts().get(0).remarks().note())
                .isEqualTo("a look-alike aired instead: it resembles spring, but is another recording");
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        SpotRows.writeCsv(result, csv);
        assertThat(csv.toString(UTF_8).lines().toList().get(1).split(",", -1)[12])
                .as("aired_track")
                .isEmpty();
    }

    @Test
    void aSpotWhosePlayIsInDoubtIsNeitherMissedNorAired() throws IOException {
        air.inDoubt(spring, "07:05");
        air.inDoubt(spring, "09:00");
        air.air(spring, "09:10");
        air.inDoubt(rival, "11:00");

        Verification result = booked("07:00", "09:00", "11:00");

        assertThat(rows(result)).containsExactly("2 unmonitored", "3 aired spring@09:10", "4 missed");
        assertThat(result.verdicts().get(0).remarks().note()).startsWith("play spring@07:05 is set aside");
    }

    @Test
    void aSpotIsNotDueWhileItsPlayMayWaitForASecondConnection() throws IOException {
        air.now = Instant.ofEpochMilli(StagedAir.at("07:16:40"));

        assertThat(rows(booked("07:00"))).containsExactly("2 not-due");
    }

    @Test
    void aLookAlikeAndItsTruePlayAreOneAiring() throws IOException {
        air.lookAlike(spring, "07:05");
        air.air(rival, "07:05");

        assertThat(rows(booked("07:00"))).containsExactly("2 wrong-copy like-spring@07:05");
        assertThat(rows(verify(TIMED + "kzzz,2026-03-02,07:00,spring,1\nkzzz,2026-03-02,07:00,rival,1\n")))
                .containsExactly("2 missed", "3 aired rival@07:05");
    }

    @Test
    void theMusicUnderAnAdvertIsNoFurtherSpot() throws IOException {
        Track library = air.track("library", 30);
        Track own = air.track("own", 30, "owner", "Harbour Tyres", "kind", "advert");
        air.air(spring, "07:00");
        air.bed(own, "07:00");
        air.air(rival, "09:00");
        air.bed(library, "09:00");

        assertThat(rows(booked("07:00", "07:01", "09:00")))
                .containsExactly("2 aired spring@07:00", "3 missed", "4 missed");
    }

    @Test
    void aSpotIsNotDueUntilItsTimeIsOverAndItCouldHaveBeenLogged() throws IOException {
        air.now = Instant.ofEpochMilli(StagedAir.at("07:15:30"));
        air.airings.add(new Airing(
                "open",
                "kzzz",
                spring,
                StagedAir.at("07:15:20"),
                StagedAir.at("07:15:30"),
                true,
                0.1,
                List.of(),
                false,
                false));

        assertThat(rows(booked("06:50", "07:00", "07:15"))).containsExactly("2 missed", "3 not-due", "4 not-due open");
    }

    @Test
    void aWeeksCountIsAnsweredWithinItsWindowWhichHoldsItsStartAndNotItsEnd() throws IOException {
        air.air(
                spring,
                "05:59:59.8",
                "2026-03-06T09:59:59",
                "2026-03-03T10:00",
                "2026-03-09T07:00",
                "2026-03-10T07:00",
                "2026-03-11T07:00");
        air.gap("2026-03-04T07:00", "2026-03-04T07:00:40");

        Verification result =
                verify("Spring campaign\n\n" + WEEKLY + "KZZZ-FM,M-F,6a-10a,:30,10234,$45.00,5,2\nTotal,,,,,,5,2\n");

        assertThat(rows(result))
                .containsExactly(
                        "4 aired spring@05:59:59.8",
                        "4 outside-time spring@2026-03-03T10:00",
                        "4 aired spring@2026-03-06T09:59:59",
                        "4 missed",
                        "4 unmonitored",
                        "4 aired spring@2026-03-09T07:00",
                        "4 aired spring@2026-03-10T07:00",
                        "make-good spring@2026-03-11T07:00");
        assertThat(result.verdicts().get(0).promise().when()).isEqualTo("2026-03-02 Mon-Fri 06:00-10:00");
        assertThat(result.totals().money())
                .hasToString("Money[currency=$, booked=315.00, delivered=225.00, credit=45.00, open=45.00]");
    }

    @Test
    void overlappingWindowsShareTheirAiringsSoThatAllAreMet() throws IOException {
        air.air(spring, "07:00", "16:00");

        assertThat(rows(verify(WEEKLY + "kzzz,M-Su,6a-7p,30,spring,,1,\nkzzz,M-F,6a-10a,30,spring,,1,\n")))
                .containsExactly("2 aired spring@16:00", "3 aired spring@07:00");
    }

    @Test
    void theTermsCanBeSet() throws IOException {
        air.air(spring, "07:06", "2026-03-03T02:00", "09:00", "09:05");
        air.air(spring, "12:00", 0.6);
        terms = terms.with("5min", "50%", "10", "05:00");

        Verification result = booked("07:00", "02:00", "12:00", "09:00", "09:05");

        assertThat(rows(result))
                .containsExactly(
                        "2 outside-time spring@07:06",
                        "3 aired spring@2026-03-03T02:00",
                        "4 aired spring@12:00",
                        "5 aired spring@09:00",
                        "6 aired spring@09:05");
        assertThat(result.verdicts())
                .filteredOn(row -> row.remarks().tooClose())
                .extracting(row -> row.remarks().note())
                .containsExactly("too close: 4 min 30 s after the spot before");
        assertThatThrownBy(() -> terms.with("soon", null, null, null)).hasMessageStartingWith("tolerance: 'soon'");
    }

    @Test
    void timesAreTheStationsOwnEvenWhenClocksChange() throws IOException {
        air.stations.set(0, new AirplayView.Source("kzzz", "Harbour Radio", ZoneId.of("Europe/Berlin")));
        air.air(spring, "13:20", "2026-03-03T00:30", "2026-03-29T05:00", "2025-10-26T01:30", "18:00");

        assertThat(verify("""
                Sender;Datum;Uhrzeit;Motiv
                harbour radio;02.03.2026;14:20;SPRING
                kzzz;02.03.2026;25:30;spring
                kzzz;29.03.2026;07:00;spring
                kzzz;26.10.2025;02:30;spring
                kzzz;2026-03-02T10:00:00-08:00;;spring
                """).verdicts())
                .extracting(SpotResult::status)
                .hasSize(5)
                .containsOnly(Status.AIRED);
    }

    @Test
    void aCodeIsAnIdACartOrACutAndACartStandsForAllItsCuts() throws IOException {
        Track second = air.track("spring-b", 30, "cart", "010234", "cut", "002");
        air.air(second, "06:00", "12:00", "14:00");
        air.air(winter, "08:00");
        air.airings.add(new Airing(
                "twin",
                "kzzz",
                second,
                StagedAir.at("18:00"),
                StagedAir.at("18:00:30"),
                false,
                1,
                List.of("rival"),
                false,
                false));

        assertThat(
                        rows(
                                verify(
                                        "Station,Date,Time,Cart,Cut\nkzzz,46083,0.25,10234,\nkzzz,46083,8:00,htyr0412000,\nkzzz,46083,0.5,010234_002,\nkzzz,46083,14:00,10234,1\nkzzz,46083,18:00,rival,\n")))
                .containsExactly(
                        "2 aired spring-b@06:00",
                        "3 aired winter@08:00",
                        "4 aired spring-b@12:00",
                        "5 wrong-copy spring-b@14:00",
                        "6 aired twin");
    }

    @Test
    void theBookedLengthCountsAndATrackThatHasLeftIsNotMissed() throws IOException {
        air.air(spring, "06:00", "08:00");
        air.air(winter, "10:00");
        air.catalog.remove(winter);
        air.former.add(winter);

        assertThat(
                        rows(
                                verify(
                                        "Station,Date,Time,Len,ISCI\nkzzz,2026-03-02,6:00,60,spring\nkzzz,2026-03-02,8:00,00:30:00,spring\nkzzz,2026-03-02,10:00,,winter\nkzzz,2026-03-02,12:00,,winter\n")))
                .containsExactly(
                        "2 cut-short spring@06:00", "3 aired spring@08:00", "4 aired winter@10:00", "5 unknown-code");
    }

    @Test
    void readsFlightsWeeksInRowsAndWorkbooks() throws IOException {
        assertThat(
                        read("Station,Start date,End date,Days,From,To,Spots per week,Ad-ID\nkzzz,2026-03-04,2026-03-10,M-F,06:00,10:00,3,spring\n")
                                .lines())
                .extracting(line -> line.days().size(), Booking::spots, Booking::to)
                .containsExactly(tuple(3, 3, 36_000), tuple(2, 3, 36_000));
        assertThat(read("Station,Week of,Days,Time,Code\nkzzz,2026-03-02,\"M,W\",07:20,spring\n")
                        .lines())
                .extracting(line -> line.days().toString(), Booking::spots)
                .containsExactly(tuple("[2026-03-02]", 1), tuple("[2026-03-04]", 1));
        assertThat(read("Station,Day,Date,Time,Code\nkzzz,Mon,03/02/2026,07:20,spring\n")
                        .lines()
                        .get(0)
                        .days())
                .hasToString("[2026-03-02]");

        Path book = folder.resolve("b.xlsx");
        try (OutputStream out = Files.newOutputStream(book);
                XlsxWriter sheet =
                        new XlsxWriter(out, "Order", List.of("Station", "Date", "Time", "Cart", "Rate (EUR)"))) {
            sheet.row(List.of("kzzz", LocalDate.parse("2026-03-02"), 14.5 / 24, 10_234, 45.1));
        }
        air.air(spring, "14:30");
        assertThat(BookingChecker.verify(BookingSheet.read(book, "b", terms, null, null, StagedAir.TODAY), air)
                        .totals()
                        .money()
                        .delivered())
                .hasToString("45.10");
    }

    @Test
    void aMistakeNamesItsRowAndItsCause() {
        Map.of(
                        TIMED + "kzzz,03/02/2026,07:00,spring,1\n",
                        "row 2: \"03/02/2026\" could be 3 February 2026 or 2 March 2026",
                        TIMED + "kzzz,2026-03-02,7 o'clock,spring,1\n",
                        "row 2: cannot read the time \"7 o'clock\"",
                        TIMED + "kzzz,2026-03-02,,spring,1\n",
                        "row 2: the time is missing",
                        TIMED + "kzzz,2026-03-02,07:00,,1\n",
                        "row 2: the copy code is missing",
                        TIMED + "kzzz,2026-03-02,07:00,spring,12.50,9\n",
                        "row 2: \"9\" stands beyond the last column",
                        WEEKLY + "kzzz,M-F,6a-10a,30,spring,1,2.5,\n",
                        "row 2: the count \"2.5\"",
                        "Station,Time,ISCI\nkzzz,07:00,spring\n",
                        "no column gives the date",
                        "Date,Time,ISCI\n2026-03-02,07:00,spring\n",
                        "no column gives the station",
                        TIMED,
                        "books no spots",
                        "one,two\n",
                        "has no header row")
                .forEach((sheet, cause) -> assertThatThrownBy(() -> read(sheet))
                        .as(sheet)
                        .isInstanceOf(UserException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void usersTextStaysTextInEveryOutput() throws IOException {
        air.air(spring, "07:00", "09:00");
        Verification result = verify(
                "Station,Date,Time,ISCI,Advertiser\nkzzz,2026-03-02,07:00,spring,=1+1\n<b>{},2026-03-02,07:00,<script>,\"\"\"&\"\nkzzz,2026-03-02,09:00,spring,\n");
        Map<String, String> files = new LinkedHashMap<>();
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        ProofFormat.ZIP.write(
                result,
                (station, time, out) -> {
                    if (time.holds(StagedAir.at("07:00"))) {
                        out.get().write("wav".getBytes(UTF_8));
                    }
                },
                zipped);
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(zipped.toByteArray()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }

        assertThat(files).containsOnlyKeys("audio/1-kzzz-20260302-070000-spring.wav", "proof.html", "verdicts.csv");
        assertThat(files.get("proof.html"))
                .contains(
                        "&lt;b&gt;{}",
                        "&lt;script&gt;",
                        "&quot;&amp;",
                        "href=\"audio/1-kzzz-20260302-070000-spring.wav\"",
                        "No audio is kept",
                        ">2/2")
                .doesNotContain("<script", "<b>{}", "http:", "https:");
        assertThat(files.get("verdicts.csv"))
                .startsWith("\uFEFFline,station,track,status,play,")
                .contains("2,kzzz,spring,aired,spring@07:00,", ",'=1+1,");
    }
}
