package org.spinwatch.cli.run;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.spinwatch.cli.settings.Settings;
import org.spinwatch.events.Cluster;

/**
 * What a role is made from.
 *
 * @param allReady whether every role in the process is ready
 * @param metrics the meters in Prometheus's text format
 */
record RoleContext(
        Cluster cluster,
        Settings settings,
        RunOptions options,
        MeterRegistry meters,
        BooleanSupplier allReady,
        Supplier<String> metrics) {}
