package org.spinwatch.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.broker.Result;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class EvaluateCommandTest {
    private static final int RATE = 16_000;

    @TempDir
    static Path folder;

    private static Path music;

    @TempDir
    Path out;

    @BeforeAll
    static void compose() throws IOException {
        music = Files.createDirectory(folder.resolve("R&B"));
        for (int seed = 1; seed <= 3; seed++) {
            write(music.resolve(seed + ".wav"), seed);
        }
    }

    @Test
    void everySchemeFindsClearAudioAndNoneFindsItDrowned() throws IOException {
        String printed = evaluate(music, "--distortion", "white:60,white:-30").ok();

        assertThat(printed).contains("2 tracks in the catalogue and 1 kept out");
        for (Scheme scheme : Schemes.all()) {
            assertThat(cell(scheme.name(), "white:60", "found_pct"))
                    .as(scheme.name())
                    .isEqualTo(100);
            assertThat(cell(scheme.name(), "white:60", "edge_s"))
                    .as(scheme.name())
                    .isLessThan(1);
            assertThat(cell(scheme.name(), "white:60", "false"))
                    .as(scheme.name())
                    .isZero();
            assertThat(cell(scheme.name(), "white:-30", "found_pct"))
                    .as(scheme.name())
                    .isZero();
        }
        assertThat(cell("prh", "white:-30", "ber")).isBetween(0.4, 0.55);
        assertThat(Files.readAllLines(out.resolve("mlh-tables.csv")))
                .hasSize(16)
                .endsWith("1+2+3+4,100.0,0.0");
        assertThat(out.resolve("evaluation.html"))
                .content()
                .contains("R&amp;B", "Plays found: white")
                .doesNotContain("${", "NaN");
    }

    @Test
    void codecsKeepTheTruthInStepToTheSample() throws IOException {
        evaluate(music, "--scheme", "wavelet", "--distortion", "mp3:128,aac:96,opus:64,wma:96")
                .ok();

        for (String codec : List.of("mp3:128", "aac:96", "opus:64", "wma:96")) {
            assertThat(cell("wavelet", codec, "ber")).as(codec).isBetween(1e-4, 0.05);
        }
    }

    @Test
    void theSeedDecidesTheResult() throws IOException {
        String first = resultsWithSeed(1);

        assertThat(resultsWithSeed(1)).isEqualTo(first);
        assertThat(resultsWithSeed(2)).isNotEqualTo(first);
    }

    @Test
    void aKeptOutCopyIsAFalsePlayAndABrokenFileIsPassedOver(@TempDir Path copies) throws IOException {
        for (String name : List.of("a.wav", "b.wav")) {
            write(copies.resolve(name), 1);
        }
        Files.writeString(copies.resolve("0.mp3"), "no audio");

        Result result = evaluate(copies, "--scheme", "prh", "--distortion", "clear", "--seed", 1);

        assertThat(result.err()).contains("0.mp3: passed over");
        assertThat(result.ok()).contains("1 tracks in the catalogue and 1 kept out");
        assertThat(cell("prh", "clear", "false") + cell("prh", "clear", "split"))
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "--scheme, nonesuch, unknown scheme 'nonesuch'",
        "--distortion, fuzz, unknown distortion 'fuzz'",
        "--distortion, noise, write noise:N",
        "--distortion, speed:90, from -25 to 25",
        "--distortion, clear:1, takes no amount",
        "--tracks, 1, --tracks must be from 2",
        "--track-seconds, NaN, --track-seconds must be from 7"
    })
    void refusesWrongOptions(String option, String value, String message) {
        Result result = evaluate(music, option, value);

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void needsAFileToKeepOut() {
        Result result = evaluate(music.resolve("1.wav"));

        assertThat(result.exit()).isOne();
        assertThat(result.err()).contains("needs at least two");
    }

    private String resultsWithSeed(int seed) throws IOException {
        evaluate(music, "--scheme", "prh", "--distortion", "over:6", "--seed", seed)
                .ok();
        return Files.readString(out.resolve("distortions.csv"));
    }

    private Result evaluate(Path source, Object... options) {
        List<Object> args = new ArrayList<>(List.of("evaluate", source, "--air-seconds", 7, "--out", out));
        args.addAll(List.of("--data", folder.resolve("data")));
        args.addAll(List.of(options));
        return Spinwatch.call(args.toArray());
    }

    private double cell(String scheme, String distortion, String column) throws IOException {
        List<String> lines = Files.readAllLines(out.resolve("distortions.csv"));
        String row = lines.stream()
                .filter(line -> line.startsWith(scheme + "," + distortion + ","))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(
                row.split(",", -1)[List.of(lines.get(0).split(",")).indexOf(column)]);
    }

    private static void write(Path file, int seed) throws IOException {
        Encoding.WAV.write(file, Audio.toPcm(Tune.compose(seed, 9, RATE)), RATE, Tags.NONE);
    }
}
