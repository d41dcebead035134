package org.spinwatch.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.cli.support.Spinwatch;

class DemoTest {
    @Test
    void findsAPlayOnEachStationServesTheGuidesAndLeavesNothingBehind(@TempDir Path usersData, @TempDir Path folder)
            throws Exception {
        try (Launched demo = Spinwatch.launch("demo", "--port", 0, "--data", usersData)) {
            demo.awaitOutput("clean +started +The Oscillators - Carrier Wave");
            demo.awaitOutput("pitched +started +Square Root Trio - Paper Antenna");
            demo.awaitOutput("noisy +started +Sawtooth Choir - Low Pass");
            Path ownData = Path.of(demo.awaitOutput("Data: +(.+)"));
            assertThat(ownData).isDirectory();
            assertThat(demo.get("/healthz").statusCode()).isEqualTo(200);
            followTheGuides(ownData, folder);

            demo.stop().ok();

            assertThat(ownData.getParent()).doesNotExist();
            assertThat(usersData).isEmptyDirectory();
        }
    }

    private static void followTheGuides(Path data, Path folder) throws IOException {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        try {
            String hook = "http://127.0.0.1:" + receiver.getAddress().getPort() + "/";
            assertThat(Guide.follow("proof-of-play", data, folder, hook).get(0))
                    .containsSubsequence(
                            "aired",
                            "aired",
                            "missed",
                            "unmonitored",
                            "aired",
                            "cut-short",
                            "aired",
                            "wrong-copy",
                            "outside-time",
                            "missed",
                            "make-good");
            assertThat(Guide.follow("royalty-report", data, folder, hook).get(3))
                    .contains("aired", "not-in-catalog", "not-heard", "not-logged");
            assertThat(Guide.follow("label-chart", data, folder, hook).get(0)).contains("RANK");
        } finally {
            receiver.stop(0);
        }
        assertThat(folder.resolve("chart.csv")).content(UTF_8).contains("week,rank,");
        try (ZipFile proof = new ZipFile(folder.resolve("proof.zip").toFile())) {
            assertThat(proof.stream().filter(entry -> entry.getName().endsWith(".wav")))
                    .hasSizeGreaterThanOrEqualTo(8);
        }
    }
}
