package org.spinwatch.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class ScanCommandTest {
    private static final int RATE = 8000;

    @TempDir
    static Path folder;

    private static Path data;
    private static Path air;

    @BeforeAll
    static void addTwoTracks() throws IOException {
        data = folder.resolve("data");
        Path one = write("one.wav", Tune.compose(1, 10, RATE), new Tags("=Title", "Artist", null, null, null));
        Path two = write("two.wav", Tune.compose(2, 12, RATE), Tags.NONE);
        air = write(
                "air.wav",
                Audio.join(Tune.compose(3, 5, RATE), Tune.compose(1, 10, RATE), Tune.compose(2, 12, RATE)),
                Tags.NONE);
        Spinwatch.call("catalog", "add", one, two, "--data", data).ok();
    }

    @Test
    void printsEachFormatWithoutStartingABroker() throws IOException {
        Files.deleteIfExists(data.resolve("broker.address"));

        List<String> csv = scan("csv").lines().toList();
        assertThat(csv).hasSize(3);
        assertThat(csv.get(0)).startsWith("file,track,start,end,offset,speed,confidence");
        assertThat(csv.get(1)).startsWith(air + ",one,").endsWith(",'=Title,Artist");
        assertThat(Double.parseDouble(csv.get(1).split(",", -1)[2])).isCloseTo(5, within(0.4));

        JsonNode second = Json.MAPPER.readTree(scan("json")).at("/plays/1");
        assertThat(second.at("/track/id").asText()).isEqualTo("two");
        assertThat(second.get("end").asDouble()).isCloseTo(27, within(0.4));

        assertThat(scan("pex").lines())
                .containsExactly(
                        "reference_id,query_id,reference_begin,reference_end,query_begin,query_end",
                        "one,air,0,10,5,15",
                        "two,air,0,12,15,27");
        assertThat(scan("table")).contains("CONFIDENCE", "Artist - =Title");
        assertThat(data.resolve("broker.address")).doesNotExist();
    }

    @Test
    void aWideReachIsAFlagOrASetting() throws IOException {
        Path fast = write("fast.wav", Audio.atSpeed(Tune.compose(2, 12, RATE), 1.18), Tags.NONE);
        Path settings = Files.writeString(folder.resolve("wide.conf"), "reach = wide\n");

        assertThat(Spinwatch.call("scan", fast, "--data", data).ok()).isEmpty();
        assertThat(Spinwatch.call("scan", fast, "--data", data, "--reach", "wide")
                        .ok())
                .contains("two");
        assertThat(Spinwatch.call("scan", fast, "--data", data, "--config", settings)
                        .ok())
                .contains("two");
    }

    @Test
    void namesAFileThatItCannotReadAndScansTheRest() {
        Result result = Spinwatch.call("scan", folder.resolve("typo.mp3"), air, "--data", data);
        assertThat(result.exit()).isOne();
        assertThat(result.err()).contains("typo.mp3: there is no such file");
        assertThat(result.out().lines()).hasSize(3);
    }

    @Test
    void saysThatTheCatalogueIsEmpty() {
        Result result = Spinwatch.call("scan", air, "--data", folder.resolve("new"));
        assertThat(result.exit()).isOne();
        assertThat(result.err()).contains("is empty", "catalog add");
    }

    @Test
    void catchesUpWithChangesThatTheIndexMissed() throws IOException {
        try (TestBroker broker = TestBroker.start(data)) {
            new Catalog(broker.cluster()).edit(Fixtures.track("two", "Edited", null, null, null, null, null, null, 0));
            assertThat(scan("csv")).contains("Edited");
            Files.move(data.resolve("index"), folder.resolve("deleted"));
            assertThat(scan("csv")).contains(",one,", "Edited");
        }
    }

    @Test
    void rebuildsAnIndexThatBelongsToAnotherCluster() throws IOException {
        Path other = folder.resolve("other");
        try (TestBroker broker = TestBroker.start(other)) {
            Path three = write("three.wav", Tune.compose(3, 5, RATE), Tags.NONE);
            Path four = write("four.wav", Tune.compose(4, 5, RATE), Tags.NONE);
            Spinwatch.call("catalog", "add", three, four, "--data", other).ok();
            String found = Spinwatch.call("scan", air, "--data", data, "--kafka", broker.address(), "--format", "pex")
                    .ok();
            assertThat(found.lines().skip(1)).containsExactly("three,air,0,5,0,5");
        }
        assertThat(scan("pex").lines().skip(1)).containsExactly("one,air,0,10,5,15", "two,air,0,12,15,27");
    }

    private static String scan(String format) {
        return Spinwatch.call("scan", air, "--data", data, "--format", format).ok();
    }

    private static Path write(String name, float[] audio, Tags tags) throws IOException {
        Path file = folder.resolve(name);
        Encoding.WAV.at(RATE, 1, 0).write(file, Audio.toPcm(audio), RATE, tags);
        return file;
    }
}
