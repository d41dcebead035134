package org.spinwatch.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.cli.support.Spinwatch;

class DemoTest {
    @Test
    void findsAPlayOnEachStationAndLeavesNothingBehind(@TempDir Path usersData) throws Exception {
        try (Launched demo = Spinwatch.launch("demo", "--port", 0, "--data", usersData)) {
            demo.awaitOutput("clean +started +The Oscillators - Carrier Wave");
            demo.awaitOutput("pitched +started +Square Root Trio - Paper Antenna");
            demo.awaitOutput("noisy +started +Sawtooth Choir - Low Pass");
            Path ownData = Path.of(demo.awaitOutput("Data: +(.+)"));
            assertThat(ownData).isDirectory();
            assertThat(demo.get("/healthz").statusCode()).isEqualTo(200);

            demo.stop().ok();

            assertThat(ownData.getParent()).doesNotExist();
            assertThat(usersData).isEmptyDirectory();
        }
    }
}
