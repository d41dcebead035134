package org.spinwatch.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortHandoverTest {
    @Test
    void waitsForThePortThatAKilledOwnerStillHolds(@TempDir Path data) throws Exception {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try (ServerSocket dying = new ServerSocket(0, 1, InetAddress.getAllByName(Broker.HOST)[0])) {
            String address = Broker.HOST + ":" + dying.getLocalPort();
            Files.writeString(data.resolve("broker.address"), address);
            Future<?> gone = timer.schedule(
                    () -> {
                        dying.close();
                        return null;
                    },
                    1,
                    TimeUnit.SECONDS);
            try (TestBroker broker = TestBroker.start(data)) {
                gone.get();
                assertThat(broker.address()).isEqualTo(address);
            }
        } finally {
            timer.shutdown();
        }
    }
}
