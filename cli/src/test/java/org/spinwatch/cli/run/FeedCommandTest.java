package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.Main;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;

/** A sound card's way into Kafka, through a PulseAudio server of the test's own. */
class FeedCommandTest {
    @TempDir
    Path folder;

    @Test
    void aDeviceIsMonitoredAndIsDownWhileItIsUnpluggedThoughAnotherWouldTakeItsPlace() throws Exception {
        assumeTrue(Boolean.getBoolean("pulse.required") || installed("pactl"), "PulseAudio is not installed");
        Process server = pulse(
                "pulseaudio",
                "-n",
                "--exit-idle-time=240",
                "--use-pid-file=no",
                "--disable-shm",
                "-L",
                "module-native-protocol-unix auth-anonymous=1 socket=" + folder.resolve("socket"),
                "-L",
                "module-null-sink sink_name=other");
        try (TestBroker broker = TestBroker.start(Files.createDirectory(folder.resolve("data")))) {
            await().atMost(Launched.PATIENCE).until(() -> Files.exists(folder.resolve("socket")));
            plugIn();
            Instant before = Instant.now();
            try (Launched feed = Launched.start(
                    Main.class,
                    environment(),
                    "--data",
                    folder.resolve("data").toString(),
                    "feed",
                    "fm",
                    "--device",
                    "tuner")) {
                feed.awaitOutput("fm is up");
                pactl("unload-module", "module-sine-source");
                feed.awaitOutput("fm is down: the device tuner is gone");
                plugIn();
                feed.awaitOutput("(?s)is gone.*fm is up");
                assertThat(feed.stop().exit()).isZero();
            }

            assertThat(new Stations(broker.cluster()).list()).containsExactly(Station.withoutUrl("fm", null));
            List<Health> health = broker.events(Topics.HEALTH).stream()
                    .map(Health.class::cast)
                    .toList();
            assertThat(health)
                    .map(Health::reason)
                    .endsWith(null, "the device tuner is gone", null, "the feed was stopped");
            assertThat(health).map(Health::time).isSorted();
            Chunk chunk = Chunk.decode(
                    TestBroker.records(broker.cluster(), Topics.AUDIO).get(1).value());
            assertThat(chunk.time())
                    .isBetween(before, health.get(health.size() - 3).time());
            short[] samples = chunk.samples();
            long cycles = IntStream.range(1, samples.length)
                    .filter(i -> samples[i - 1] < 0 && samples[i] >= 0)
                    .count();
            assertThat((double) cycles * chunk.sampleRate() / samples.length).isBetween(425.0, 455.0);
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void refusesFlagsThatDoNotFit() {
        Result both = Spinwatch.call("--data", folder, "feed", "fm", "--device", "null", "--raw", "48k");
        assertThat(both.exit()).isEqualTo(2);
        assertThat(both.err()).contains("--raw is for standard input");
        assertThat(Spinwatch.call("--data", folder, "feed", "fm", "--raw", "48").err())
                .contains("'48' is not a sample rate");
    }

    private void plugIn() throws Exception {
        pactl("load-module", "module-sine-source", "source_name=tuner", "frequency=440");
    }

    private void pactl(String... args) throws Exception {
        assertThat(pulse(Stream.concat(Stream.of("pactl"), Stream.of(args)).toArray(String[]::new))
                        .waitFor())
                .isZero();
    }

    private Process pulse(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("pulse.log").toFile()));
        builder.environment().putAll(environment());
        builder.environment().put("HOME", folder.toString());
        return builder.start();
    }

    private Map<String, String> environment() {
        return Map.of("PULSE_SERVER", "unix:" + folder.resolve("socket"), "XDG_RUNTIME_DIR", folder.toString());
    }

    private static boolean installed(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
    }
}
