package org.spinwatch.cli.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Result;
import org.spinwatch.cli.run.RunCommand;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.model.Station;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class SettingSourcesTest {
    private final GlobalOptions options = new GlobalOptions();

    @TempDir
    Path data;

    private Path write(String text) throws IOException {
        return Files.writeString(data.resolve("spinwatch.conf"), text);
    }

    private CommandSpec parse(Map<String, String> environment, String... args) {
        CommandLine root = new CommandLine(options).addSubcommand(new RunCommand());
        return SettingSources.complete(root.parseArgs(args), options, environment)
                .subcommand()
                .commandSpec();
    }

    @Test
    void aFlagBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        write("""
                port = 1
                listen = from-file
                archive-age = 7 days
                archive-size = 1.5GB
                station = a=http://127.0.0.1/a?x=1#top
                station = b=http://127.0.0.1/b
                kafka.linger.ms = 1
                kafka.batch.size = 1
                kafka.compression.type = lz4
                """);
        Map<String, String> environment = Map.of(
                "SPINWATCH_DATA",
                data.toString(),
                "SPINWATCH_PORT",
                "2",
                "SPINWATCH_LISTEN",
                "from-variable",
                "SPINWATCH_KAFKA",
                "127.0.0.1:2",
                "SPINWATCH_KAFKA_LINGER_MS",
                "2",
                "SPINWATCH_KAFKA_BATCH_SIZE",
                "2");

        CommandSpec run =
                parse(environment, "--kafka", "127.0.0.1:3", "run", "--port", "3", "--kafka-setting", "linger.ms=3");

        assertThat(run.findOption("--port").<Integer>getValue()).isEqualTo(3);
        assertThat(run.findOption("--listen").<String>getValue()).isEqualTo("from-variable");
        assertThat(run.findOption("--archive-age").<Duration>getValue()).isEqualTo(Duration.ofDays(7));
        assertThat(run.findOption("--archive-size").<Long>getValue()).isEqualTo(1_500_000_000L);
        assertThat(run.findOption("--station").<List<Station>>getValue())
                .extracting(Station::url)
                .containsExactly("http://127.0.0.1/a?x=1#top", "http://127.0.0.1/b");
        assertThat(options.settings())
                .isEqualTo(new ClusterSettings(
                        data,
                        "127.0.0.1:3",
                        Map.of("linger.ms", "3", "batch.size", "2", "compression.type", "lz4"),
                        8,
                        0));
    }

    @Test
    void aRepeatableFlagIsTakenOnceAndKafkaSettingsOnBothSidesOfTheCommandCount() throws IOException {
        write("port = 1\nallow-host = from-file\n");

        CommandSpec run = parse(
                Map.of(),
                "--data",
                data.toString(),
                "--kafka-setting",
                "linger.ms=3",
                "run",
                "--allow-host",
                "a",
                "--kafka-setting",
                "batch.size=3");

        assertThat(run.findOption("--allow-host").<List<String>>getValue()).containsExactly("a");
        assertThat(options.settings().kafkaSettings()).containsOnlyKeys("linger.ms", "batch.size");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prot = 1              | line 2: unknown setting 'prot'
            kafka.lingr.ms = 1    | line 2: unknown Kafka client setting 'lingr.ms'
            listen = b            | line 2: 'listen' is already set
            port = many           | line 2: Invalid value for option '--port': 'many' is not
            port =                | line 2: 'port' has no value
            archive-size = 1.500GB | line 2: Invalid value
            [run]                 | line 2: expected 'key = value'
            """)
    void aMistakeInTheFileIsNamedWithItsLine(String line, String message) throws IOException {
        Path file = write("listen = 127.0.0.1\n" + line + "\n");

        Result result = Spinwatch.call("run", "--data", data);

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(file + ", " + message);
    }

    @Test
    void anUnknownVariableAndAMissingFileAreRefusedByEveryCommand() {
        assertThat(Spinwatch.callWith(Map.of("SPINWATCH_PROT", "1"), "station", "list", "--data", data)
                        .err())
                .contains("SPINWATCH_PROT: unknown setting 'prot'");
        assertThat(Spinwatch.call("station", "list", "--data", data, "--config", data.resolve("x"))
                        .err())
                .contains("x: no such settings file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void theFileMayBeAsAnEditorSavesIt(String encoding) throws IOException {
        String text = "\ufeff# Zürich\r\n\r\n\tPORT\u00a0=\t81 # web\r\nAllow_Host: \"zürich #1\"  \r\n";
        Path file = Files.writeString(data.resolve("settings"), text, Charset.forName(encoding));

        assertThat(SettingsFile.read(file))
                .extracting(setting -> setting.key() + "=" + setting.value())
                .containsExactly("port=81", "allow-host=zürich #1");
    }

    @Test
    void aLegacyEncodingIsNotGuessed() throws IOException {
        Path file = Files.writeString(data.resolve("settings"), "catalog = Zürich\n", ISO_8859_1);

        assertThatThrownBy(() -> SettingsFile.read(file)).hasMessageContaining("Save it as UTF-8");
    }
}
