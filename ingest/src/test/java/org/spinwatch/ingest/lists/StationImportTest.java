package org.spinwatch.ingest.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;

class StationImportTest {
    private static final Station JAZZ = Fixtures.station("jazz-fm", "http://dj:secret@radio.example/1", "Jazz FM");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void anM3uGivesNamesCountriesAndGroupsAndNamesLinesThatAreNoStreams() throws IOException {
        StationImport listed = read("""
                #EXTM3U
                #EXTINF:-1 tvg-country="GB" group-title="Jazz, Blues;North",Zoé's Hits, "Live"
                #EXTVLCOPT:network-caching=1000
                http://radio.example/a
                https://dj:secret@www.radio.example/news.mp3?token=secret
                #EXTINF:200,A song
                file:///music/a.mp3
                #EXTINF:-1,한국 방송
                http://radio.example/k
                """);
        assertThat(listed.stations())
                .containsExactly(
                        new Station(
                                "zoes-hits-live",
                                "http://radio.example/a",
                                "Zoé's Hits, \"Live\"",
                                null,
                                "GB",
                                List.of("Jazz", "Blues", "North")),
                        Fixtures.station(
                                "radio-example-news",
                                "https://dj:secret@www.radio.example/news.mp3?token=secret",
                                null),
                        Fixtures.station("한국-방송", "http://radio.example/k", "한국 방송"));
        assertThat(listed.mistakes()).singleElement().asString().contains("line 7", "must start with");
    }

    @Test
    void aPlsGivesOneStationForAllItsServers() throws IOException {
        StationImport listed = read("""
                [playlist]
                Title1=(#1 - 17/500) Jazz FM
                File1=http://radio.example/1
                File2=http://radio.example/2
                Title2=(#2 - 3/500) Jazz FM
                [playlist]
                file1 = http://radio.example/3
                title1 = News
                """);
        assertThat(listed.stations())
                .map(Station::toString)
                .containsExactly("jazz-fm (http://radio.example/1)", "news (http://radio.example/3)");
        assertThat(warnings).singleElement().asString().contains("line 4", "another server of \"Jazz FM\" in line 3");
    }

    @Test
    void aRowWithoutAnIdIsTheStationWithItsUrlAndNeverOneWithItsName() throws IOException {
        String sheet = "Name,URL\nJazz FM,http://radio.example/2\nJazz One," + JAZZ.url() + "\nNowhere,\n";
        StationImport listed = read(sheet, JAZZ);
        assertThat(listed.stations())
                .containsExactly(
                        Fixtures.station("jazz-fm-2", "http://radio.example/2", "Jazz FM"),
                        Fixtures.station("jazz-fm", JAZZ.url(), "Jazz One"));
        assertThat(listed.mistakes()).singleElement().asString().endsWith("row 4: the url is missing");
        assertThat(warnings).singleElement().asString().contains("row 2: it gets the id jazz-fm-2");
        assertThat(read(sheet, listed.stations().toArray(Station[]::new)).ids(StationImport.Change.UNCHANGED))
                .containsExactly("jazz-fm-2", "jazz-fm");
    }

    @Test
    void aSheetDescribesKnownStationsAndABadZoneCostsNoRow() throws IOException {
        assertThat(read("id;Time zone;Country;Tag 1;Tag 2\njazz-fm;europe/paris;France;a, b;c", JAZZ)
                        .stations())
                .containsExactly(new Station(
                        "jazz-fm", JAZZ.url(), "Jazz FM", ZoneId.of("Europe/Paris"), "FR", List.of("a", "b", "c")));
        assertThat(read("id,url,zone\njazz-fm," + JAZZ.safeUrl() + ",North", JAZZ)
                        .stations())
                .containsExactly(JAZZ);
        assertThat(warnings).last().asString().contains("row 2", "'North' is not a time zone", "left out");
    }

    @Test
    void refusesOneStreamsPlaylistAndASheetWithoutUrls() {
        assertThatThrownBy(() -> read("#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXTINF:6,\nhttp://radio.example/1.ts"))
                .hasMessageContaining("HLS playlist of one stream");
        assertThatThrownBy(() -> read("name\nJazz")).hasMessageContaining("has no column \"url\"");
    }

    private StationImport read(String text, Station... known) throws IOException {
        StationList list = StationList.read(Files.writeString(folder.resolve("list"), text), warnings::add);
        return new StationImport(list, List.of(known), warnings::add);
    }
}
