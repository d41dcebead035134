package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;

class SharedBrokerTest {
    private static final String URL = "http://127.0.0.1/never-opened";

    @TempDir
    Path data;

    @Test
    void commandsStartedAtOnceAllSucceedAndTheBrokerOutlivesItsOwner() {
        try (Launched run = Spinwatch.launch("run", "--roles", "alerts", "--data", data);
                Launched first = Spinwatch.launch("station", "add", "a", URL, "--data", data);
                Launched second = Spinwatch.launch("--data", data, "station", "add", "b", URL)) {
            first.awaitExit().ok();
            second.awaitExit().ok();
            run.awaitReady();
            Spinwatch.call("station", "list", "--kafka", run.awaitOutput("Kafka: +(\\S+)\n"), "--data", data)
                    .ok();

            try (TestBroker guest = TestBroker.start(data)) {
                Stations stations = new Stations(guest.cluster());
                run.kill();
                stations.put(List.of(Fixtures.station("c", URL, null)));

                assertThat(stations.list()).extracting(Station::id).containsExactly("a", "b", "c");
            }
        }
    }
}
