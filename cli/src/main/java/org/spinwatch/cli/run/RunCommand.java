package org.spinwatch.cli.run;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.spinwatch.cli.CommonOptions;
import org.spinwatch.cli.Interrupt;
import org.spinwatch.cli.broker.Connection;
import org.spinwatch.cli.settings.Settings;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Stations;
import org.spinwatch.events.UserException;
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
        Settings settings = common.settings();
        options.check();
        try (Interrupt interrupt = new Interrupt();
                RunLock lock = RunLock.acquire(settings, options.roles());
                Connection connection = common.connect();
                Roles roles = new Roles()) {
            Cluster cluster = connection.cluster();
            PrometheusMeterRegistry meters = meters();
            RoleContext context = new RoleContext(cluster, settings, options, meters, roles::allReady, meters::scrape);
            // On its own thread, so that Ctrl-C need not wait for a long import.
            FutureTask<Boolean> startup = new FutureTask<>(() -> start(context, roles), true);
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

    private void start(RoleContext context, Roles roles) {
        Wiring.startServer(context, roles);
        System.err.println("Kafka:     " + context.cluster().bootstrapServers());
        System.err.println("Data:      " + context.settings().data());
        if (!options.stations.isEmpty()) {
            Stations stations = new Stations(context.cluster());
            stations.put(options.stationsChangedFrom(stations.list()));
        }
        roles.start(new EventPrinter(context.cluster(), System.out));
        Wiring.startWorkers(context, roles);
        roles.complete();
    }

    private static void watch(Interrupt interrupt, FutureTask<Boolean> startup, Roles roles)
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

    private static RuntimeException stopped(Throwable cause) {
        return cause instanceof RuntimeException unchecked
                ? unchecked
                : new UserException("stopped by " + cause, cause);
    }

    private static PrometheusMeterRegistry meters() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        List.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new FileDescriptorMetrics(), new ProcessorMetrics())
                .forEach(binder -> binder.bindTo(meters));
        return meters;
    }
}
