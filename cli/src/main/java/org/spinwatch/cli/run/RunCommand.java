package org.spinwatch.cli.run;

import java.util.concurrent.Callable;
import org.spinwatch.cli.CommonOptions;
import org.spinwatch.cli.Interrupt;
import org.spinwatch.cli.broker.Connection;
import org.spinwatch.events.Stations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spinwatch run}. */
@Command(name = "run", description = "Monitor the stations, and print plays as they happen, until Ctrl-C.")
public final class RunCommand implements Callable<Integer> {
    @Mixin
    private final RunOptions options = new RunOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws InterruptedException {
        try (Interrupt interrupt = new Interrupt();
                Connection connection = common.connect()) {
            new Stations(connection.cluster()).put(options.stations);
            System.err.println("Kafka: " + connection.cluster().bootstrapServers());
            interrupt.await(Long.MAX_VALUE);
        }
        return 0;
    }
}
