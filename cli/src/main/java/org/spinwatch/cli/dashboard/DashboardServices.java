package org.spinwatch.cli.dashboard;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.dashboard.Services;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Track;
import org.spinwatch.events.UserException;
import org.spinwatch.events.alerts.Subscription;

/** Gives the dashboard the other modules' work. */
public final class DashboardServices implements Services {
    private final Cluster cluster;
    private final Path data;
    private final BooleanSupplier allReady;
    private final Supplier<String> metrics;

    public DashboardServices(Cluster cluster, Path data, BooleanSupplier allReady, Supplier<String> metrics) {
        this.cluster = cluster;
        this.data = data;
        this.allReady = allReady;
        this.metrics = metrics;
    }

    @Override
    public boolean ready() {
        return allReady.getAsBoolean();
    }

    @Override
    public String metrics() {
        return metrics.get();
    }

    @Override
    public Upload addTrack(Path file, String name, Track metadata) {
        throw new UserException("uploads are not available yet");
    }

    @Override
    public Rescanned rescan(@Nullable String station, Period period, DoubleConsumer progress) {
        throw new UserException("re-scans are not available yet");
    }

    @Override
    public void sendSample(Subscription subscription) {
        throw new UserException("sample alerts are not available yet");
    }
}
