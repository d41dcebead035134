package org.spinwatch.reports.verify.playlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.spinwatch.reports.verify.StagedAir.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.StagedAir;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;

class PlaylistTest {
    private final StagedAir air = new StagedAir();
    private final Track boats =
            air.track("boats", 210, "title", "Paper Boats", "artist", "Harbour Band", "isrc", "ZZABC2600001");
    private final Track cafe =
            air.track("cafe", 180, "title", "Café Fréquence (feat. Zoé)", "artist", "Les Sinusoïdes");
    private final Track tyres =
            air.track("tyres", 30, "title", "Harbour Tyres Spring Offer Extended", "cart", "010234");

    @TempDir
    Path folder;

    private Verification verify(String log) throws IOException {
        Path file = Files.writeString(folder.resolve("log.txt"), log);
        return new Playlist(file, "log.txt", null, null, StagedAir.TODAY)
                .verify("kzzz", Terms.forPlaylist(null, ZoneOffset.UTC), air);
    }

    @Test
    void aLookAlikeIsAWrongCopyAndNeitherItNorABedIsMissingFromTheLog() throws IOException {
        air.lookAlike(boats, "14:00");
        air.lookAlike(cafe, "14:05");
        air.bed(air.track("backing", 180), "14:05");
        air.air(tyres, "14:10");
        air.bed(air.track("library", 30), "14:10");
        air.lookAlike(boats, "14:20");
        air.air(boats, "14:21:50");

        Verification result = verify(
                "Time,Title\n2026-03-02 14:00,Paper Boats\n2026-03-02 14:10,Harbour Tyres Spring Offer Extended\n2026-03-02 14:20,Paper Boats\n");

        assertThat(rows(result))
                .containsExactly("2 wrong-copy like-boats@14:00", "3 aired tyres@14:10", "4 aired boats@14:21:50");
        assertThat(result.verdicts().get(0).remarks().note()).contains("resembles boats");
    }

    @Test
    void aLineWhosePlayIsInDoubtIsNotCalledUnheard() throws IOException {
        air.inDoubt(boats, "14:00");

        Verification result = verify("Time,Title\n2026-03-02 14:00,Paper Boats\n2026-03-02 14:20,Paper Boats\n");

        assertThat(rows(result)).containsExactly("2 unmonitored", "3 not-heard");
    }

    @Test
    void readsEachLayout() throws IOException {
        air.air(boats, "14:07:31");
        for (String log : List.of(
                "Date,Time,Listeners,Delta,Track,Artist,Playlist,Streamer\n2026-03-02,2:07pm,41,-2,\"Paper Boats\",\"Harbour Band\",default,\n",
                "Date,Time,Listeners,Delta,Track,Artist,Playlist,Streamer\n2026-03-02,2:07pm,41,-2,\"Harbour Band - Paper Boats\",,default,\n",
                "show,startDate,startTime,endDate,endTime,title,artist\r\nx,2026-03-02,14:07:31,2026-03-02,14:11:02,Paper Boats,Harbour Band",
                "02/Mar/2026:15:07:00 +0100|/admin/x|0|Marker\n02/Mar/2026:15:07:31 +0100|/live.mp3|41|Harbour Band - Paper Boats\n02/Mar/2026:15:07:32 +0100|/talk|2|News | Weather\n02/Mar/2026:15:08:31 +0100|/live.mp3|41|Harbour Band - Paper Boats\n",
                "Playlist Date,Playlist Title,Date,Time,Date-time,Artist,Song,Release,Duration,ISRC,Label\n\"Mar 1, 2026\",Show,\"Mar 2, 2026\",\"6:07:31 AM\",2026-03-02T06:07:31-0800,\"Other\",\"Spelling\",Tides,3:31,zzabc2600001,Keel\n",
                "Date/Time Played;Artist;Title;Album;Duration;Composer;Year;Publisher;Copyright\n02.03.2026 14:07:31;Harbour Band;Paper Boats;Tides;03:31;;2025;;\n",
                "Morning log\nZeit\tTitel\n2026-03-02 14:07\tPAPER BOATS\n")) {
            assertThat(rows(verify(log))).as(log).singleElement().asString().endsWith(" aired boats@14:07:31");
        }
    }

    @Test
    void readsRivendellsReportPastMidnightByCartOrCutTitle() throws IOException {
        air.air(tyres, "2026-03-13T23:50:07", "2026-03-14T00:10:00");

        assertThat(rows(verify("""
                             Rivendell Technical Playout Report for 03/13/2026
                                        KZZZ -- Production
                --Time--  -Cart-  Cut  --Title----------------  A-Len  N-Len  --Host----  Srce  StartedBy  OnAir
                23:50:07  010234  001  Anything                 00:29  00:30  studio1     Main   Segue      Yes
                23:55:00  010234  001  In the other studio      00:29  00:30  studio2     Main   Segue      No
                00:10:00  077777  001  Harbour Tyres Spring Of  00:29  00:30  studio1     Main   Segue      Yes
                """)))
                .containsExactly("4 aired tyres@2026-03-13T23:50:07", "6 aired tyres@2026-03-14T00:10:00");
    }

    @Test
    void findsTheOffsetAndTellsTheFourKindsApart() throws IOException {
        air.air(boats, "09:00:40", "09:30:40");
        air.air(cafe, "09:04:10", "09:20:00");
        air.air(tyres, "09:07:41", "12:00");
        air.unnamed.add(
                new AirplayView.Unnamed("item-7", new Interval(StagedAir.at("09:12:43"), StagedAir.at("09:15:00"))));
        air.gap("09:24", "09:30");

        Verification result = verify("""
                Date,Time,Artist,Title
                2026-03-02,10:00:00,THE HARBOUR BAND ft. Nobody,Paper Boats (Radio Edit)
                2026-03-02,10:03:30,Les Sinusoides feat. Zoe,Cafe Frequence
                2026-03-02,10:07:00,,Harbour Tyres Spring...
                2026-03-02,10:08:00,Harbour Band,Paper Boats
                2026-03-02,10:12:00,Newcomers,First Single
                2026-03-02,10:15:00,Another Band,Paper Boats
                2026-03-02,10:17:00,Harbour Band,Paper Boats (Live)
                2026-03-02,10:25:00,Les Sinusoïdes,Café Fréquence
                2026-03-02,10:30:00,Harbour Band,Paper Boats
                """);

        assertThat(result.offsetSeconds()).isEqualTo(-3560);
        assertThat(rows(result))
                .containsExactly(
                        "2 aired boats@09:00:40",
                        "3 aired cafe@09:04:10",
                        "4 aired tyres@09:07:41",
                        "5 not-heard",
                        "6 not-in-catalog",
                        "7 not-in-catalog",
                        "8 not-in-catalog",
                        "9 unmonitored",
                        "10 aired boats@09:30:40",
                        "not-logged cafe@09:20:00");
        assertThat(result.verdicts())
                .filteredOn(row -> row.remarks().offer() != null)
                .extracting(row -> row.promise().code(), row -> row.remarks().offer())
                .containsExactly(
                        tuple("Newcomers - First Single", new SpotResult.Offer("item-7", "First Single", "Newcomers")));
    }

    @Test
    void aLogOfWhatNeverAiredIsNotShiftedOntoOtherAirings() throws IOException {
        air.air(boats, "05:00");
        air.air(cafe, "16:00");

        Verification result =
                verify("Date,Time,Title\n2026-03-02,10:00,Paper Boats\n2026-03-02,10:04,Café Fréquence\n");

        assertThat(rows(result)).containsExactly("2 not-heard", "3 not-heard");
        assertThat(result.offsetSeconds()).isZero();
        assertThat(result.notices()).singleElement().asString().startsWith("Too few lines agree");
    }

    @Test
    void aLogInAnotherZoneNamesItemsWithoutACatalogue() throws IOException {
        air.catalog.clear();
        StringBuilder log = new StringBuilder("Date,Time,Title,Length\n");
        List<String> order = List.of("a 09:00", "b 09:04", "c 09:11", "b 09:17", "a 09:26", "c 09:41");
        for (String airing : order) {
            long start = StagedAir.at(airing.substring(2)) + 7_000;
            air.unnamed.add(new AirplayView.Unnamed(airing.substring(0, 1), new Interval(start, start + 180_000)));
            log.append("2026-03-02," + airing.substring(2).replace("09:", "04:") + ",Band - Song " + airing.charAt(0)
                    + ",3:05\n");
        }
        air.unnamed.add(
                new AirplayView.Unnamed("jingle", new Interval(StagedAir.at("09:50"), StagedAir.at("09:50:06"))));

        Verification result = verify(log + "2026-03-02,04:50,Band - Played Once,3:00\n");

        assertThat(result.offsetSeconds()).isEqualTo(5 * 3600 + 7);
        assertThat(result.verdicts().subList(0, 6))
                .extracting(row -> row.remarks().offer())
                .isEqualTo(order.stream()
                        .map(airing -> airing.substring(0, 1))
                        .map(item -> new SpotResult.Offer(item, "Song " + item, "Band"))
                        .toList());
        assertThat(result.verdicts().get(6).remarks().offer()).isNull();
    }

    @Test
    void timesAloneNeedTheDay() throws IOException {
        air.air(boats, "14:07:31");
        assertThatThrownBy(() -> verify("Time,Title\n14:07,Paper Boats\n"))
                .hasMessageContaining("row 1: the times have no date");

        Playlist playlist = new Playlist(folder.resolve("log.txt"), "log", "2026-03-02", null, StagedAir.TODAY);

        assertThat(rows(playlist.verify("kzzz", Terms.forPlaylist(null, ZoneOffset.UTC), air)))
                .containsExactly("2 aired boats@14:07:31");
    }
}
