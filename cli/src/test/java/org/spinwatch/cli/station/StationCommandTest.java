package org.spinwatch.cli.station;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.ingest.loopback.LoopbackServer;

class StationCommandTest {
    @TempDir
    static Path data;

    private static TestBroker broker;

    @BeforeAll
    static void start() {
        broker = TestBroker.start(data);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void addsChangesListsAndRemovesWithoutShowingAPassword() {
        assertThat(station("add", "jazz", "http://dj:hunter2@127.0.0.1/a", "--name", "Jazz FM")
                        .ok())
                .isEqualToIgnoringNewLines("Added jazz (http://***@127.0.0.1/a)");
        assertThat(station("add", "jazz", "http://dj:hunter2@127.0.0.1/b").ok()).startsWith("Changed");

        assertThat(station("list").ok()).containsPattern("jazz +Jazz FM +http://\\*\\*\\*@127.0.0.1/b");
        assertThat(station("list", "--format", "json").ok())
                .contains("\"Jazz FM\"")
                .doesNotContain("hunter2");

        Result removed = station("remove", "nobody", "jazz");

        assertThat(removed.exit()).isEqualTo(1);
        assertThat(removed.err()).contains("there is no station 'nobody'");
        assertThat(station("list").ok()).doesNotContain("jazz");
    }

    @Test
    void testsAUrlOrAStation() throws IOException {
        byte[] mp3 = Encoding.MP3.stream(new short[6 * 8_000], 8_000, Tags.NONE);
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            out.write(("HTTP/1.0 " + (request.path().equals("/") ? 200 : 404) + " -\r\n\r\n").getBytes(UTF_8));
            out.write(mp3);
        })) {
            assertThat(station("test", server.url("/")).ok()).contains("mp3, 44100 Hz, stereo", "128 kbit/s", "dBFS");

            station("add", "gone", server.url("/gone")).ok();
            Result gone = station("test", "gone", "--format", "json");
            station("remove", "gone").ok();

            assertThat(gone.exit()).isEqualTo(1);
            assertThat(gone.out()).contains("\"problem\"", "HTTP 404");
            assertThat(gone.err()).contains("cannot listen: the server answers HTTP 404");
            assertThat(station("test", "gone").err()).contains("there is no station 'gone'");
        }
    }

    @Test
    void aZoneCountryAndTagsStayUntilTheyAreChangedOrTakenAway() {
        String url = "http://127.0.0.1/k";
        station("add", "k", url, "--tz", "europe/berlin", "--country", "Germany", "--tag", "rock, north", "--tag", "fm")
                .ok();
        station("add", "k", url, "--name", "Kiel").ok();
        assertThat(station("list").ok()).containsPattern("Kiel +" + url + " +Europe/Berlin +DE +rock, north, fm");

        station("add", "k", url, "--tz", "", "--tag", "").ok();
        assertThat(new Stations(broker.cluster()).list())
                .contains(new Station("k", url, "Kiel", null, "DE", List.of()));
        assertThat(station("add", "k", url, "--tz", "Kiel").err()).contains("'Kiel' is not a time zone");
    }

    @Test
    void refusesALocalFileAndABadId() {
        Result file = station("add", "local", "file:///tmp/a.mp3");
        Result swapped = station("add", "http://dj:hunter2@127.0.0.1/", "jazz");

        assertThat(file.exit()).isEqualTo(1);
        assertThat(file.err()).contains("must start with one of http://").doesNotContain("\tat ");
        for (String local : List.of("alsa://default", "pulse://tuner", "pipe:0", "lavfi://sine", "/dev/dsp")) {
            assertThat(station("add", "local", local).err()).contains("must start with one of http://");
        }
        assertThat(swapped.exit()).isEqualTo(1);
        assertThat(swapped.err()).contains("station id").doesNotContain("hunter2");
    }

    @Test
    void importsTheGoodRowsOfASpreadsheetAndNamesTheOthers(@TempDir Path folder) throws IOException {
        Path sheet = Files.writeString(folder.resolve("stations.csv"), """
                \uFEFFOur stations
                Station Name;ID;Stream URL
                Rádio Um;one;http://127.0.0.1/1
                ;;
                Two;two;127.0.0.1/2
                Again;one;http://127.0.0.1/3
                ;four;"http://127.0.0.1/;"
                """, UTF_16LE);

        Result result = station("import", sheet);

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("row 5: station two: the URL must", "row 6: station one is already in row 3");
        assertThat(new Stations(broker.cluster()).list())
                .contains(
                        Fixtures.station("one", "http://127.0.0.1/1", "Rádio Um"),
                        Fixtures.station("four", "http://127.0.0.1/;", null))
                .noneMatch(station -> station.id().equals("two"));
        assertThat(station("import", sheet).out().lines()).hasSize(2).allMatch(line -> line.startsWith("Unchanged"));
    }

    private static Result station(Object... args) {
        return Spinwatch.call(Stream.concat(Stream.of("--data", data, "station"), Stream.of(args))
                .toArray());
    }
}
