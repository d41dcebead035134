package org.spinwatch.cli.run;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.StopSignal;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code spinwatch run}. */
@Command(
        name = "run",
        description = "Monitor the stations, and print plays as they happen, until Ctrl-C.",
        footer = "%nEach flag is also a key of the settings file, and a variable such as SPINWATCH_PORT.")
public final class RunCommand implements Callable<Integer> {
    private static final long WATCH_MILLIS = 100;
    private static final long STOP_MILLIS = 10_000;

    @Mixin
    private final RunOptions options = new RunOptions();

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    @SuppressWarnings("try") // The lock only has to stay open.
    public Integer call() throws IOException, InterruptedException {
        ClusterSettings settings = common.settings();
        Wiring wiring = new Wiring(settings.data(), options);
        try (StopSignal interrupt = new StopSignal();
                RunLock lock = RunLock.acquire(settings, options.roles(), options.shard);
                Connection connection = common.connect();
                Roles roles = new Roles()) {
            // On its own thread, so that Ctrl-C need not wait for a long import.
            FutureTask<Boolean> startup = new FutureTask<>(() -> wiring.start(connection.cluster(), roles), true);
            Thread starter = new Thread(startup, "startup");
            starter.start();
            try {
                watch(interrupt, startup, roles);
            } finally {
                startup.cancel(true);
                starter.join(STOP_MILLIS);
            }
            System.err.println("Stopping...");
        }
        return 0;
    }

    private static void watch(StopSignal interrupt, FutureTask<Boolean> startup, Roles roles)
            throws InterruptedException {
        boolean announced = false;
        while (!interrupt.await(WATCH_MILLIS)) {
            try {
                if (startup.isDone()) {
                    startup.get();
                }
            } catch (ExecutionException e) {
                throw stopped(e.getCause() == null ? e : e.getCause());
            }
            roles.failure().ifPresent(failure -> {
                throw stopped(failure);
            });
            if (!announced && roles.allReady()) {
                announced = true;
                System.err.println("Ready. Ctrl-C stops it.");
            }
        }
    }

    static RuntimeException stopped(Throwable cause) {
        return cause instanceof RuntimeException unchecked
                ? unchecked
                : new UserException("stopped by " + cause, cause);
    }
}
