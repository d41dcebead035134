package org.spinwatch.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class MdctCommandsTest {
    private static final int RATE = 22_050;

    @TempDir
    static Path folder;

    private static Path data;
    private static TestBroker broker;
    private static float[] air;

    @BeforeAll
    static void addTwoTracks() throws IOException {
        data = folder.resolve("data");
        broker = TestBroker.start(data);
        float[] one = tune(1, 12);
        float[] two = tune(2, 10);
        air = Audio.join(tune(3, 7), one, new float[2 * RATE], two, tune(4, 3));
        Spinwatch.call(
                        "catalog",
                        "add",
                        write("one.mp3", Encoding.MP3, one),
                        write("two.mp3", Encoding.MP3.at(48_000, 1, 96_000), two),
                        "--scheme",
                        "mdct",
                        "--data",
                        data)
                .ok();
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @ParameterizedTest
    @CsvSource({"44100, 2, 96", "32000, 1, 64"})
    void findsTheTracksInAnotherEncoding(int rate, int channels, int kbits) throws IOException {
        Path file = write("air.mp3", Encoding.MP3.at(rate, channels, 1000 * kbits), air);
        List<String[]> plays = Spinwatch.call("scan", file, "--format", "csv", "--data", data)
                .ok()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();

        assertThat(plays).extracting(play -> play[1]).containsExactly("one", "two");
        double[] edges = {7, 19, 21, 31};
        for (int i = 0; i < edges.length; i++) {
            assertThat(Double.parseDouble(plays.get(i / 2)[2 + i % 2])).isCloseTo(edges[i], within(1.0));
        }
    }

    @Test
    void refusesOtherFormats() throws IOException {
        Path wav = write("three.wav", Encoding.WAV, tune(3, 5));
        for (Result result : List.of(
                Spinwatch.call("scan", wav, "--data", data), Spinwatch.call("catalog", "add", wav, "--data", data))) {
            assertThat(result.exit()).isOne();
            assertThat(result.err()).contains("three.wav: it is not MP3, and the scheme mdct reads only");
        }
    }

    @Test
    void refusesTracksThatCouldNeverBeFound() throws IOException {
        Path brief = write("brief.mp3", Encoding.MP3, tune(5, 2));
        Path silent = write("silent.mp3", Encoding.MP3, new float[6 * RATE]);
        assertThat(Spinwatch.call("catalog", "add", brief, silent, "--data", data)
                        .err())
                .contains("brief.mp3: it is too short", "silent.mp3: it is too quiet");
    }

    @Test
    void refusesToMonitor() {
        Result result = Spinwatch.call("run", "--port", 0, "--roles", "ingest", "--data", data);
        assertThat(result.exit()).isOne();
        assertThat(result.err()).contains("mdct, which reads MP3 files and cannot monitor stations");
    }

    private static float[] tune(long seed, double seconds) {
        return Tune.compose(seed, seconds, RATE);
    }

    private static Path write(String name, Encoding encoding, float[] audio) throws IOException {
        Path file = folder.resolve(name);
        encoding.write(file, Audio.toPcm(audio), RATE, Tags.NONE);
        return file;
    }
}
