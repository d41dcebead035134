package org.spinwatch.cli.run;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.SampleAlert;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.archive.recording.Recorded;
import org.spinwatch.archive.recording.Recording;
import org.spinwatch.archive.recording.Recordings;
import org.spinwatch.archive.recording.StartTimes;
import org.spinwatch.archive.rescan.Rescan;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.Rescanned;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.ShardStatus;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Period;
import org.spinwatch.dashboard.Services;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.ingest.Probe;
import org.spinwatch.ingest.StreamReport;

/** Gives the dashboard the other modules' work. */
public final class DashboardServices implements Services {
    private final Cluster cluster;
    private final Path data;
    private final BooleanSupplier allReady;
    private final Supplier<String> metrics;
    private final Supplier<List<ShardStatus>> shards;

    public DashboardServices(
            Cluster cluster,
            Path data,
            BooleanSupplier allReady,
            Supplier<String> metrics,
            Supplier<List<ShardStatus>> shards) {
        this.shards = shards;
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
    public List<ShardStatus> shards() {
        return shards.get();
    }

    @Override
    public String metrics() {
        return metrics.get();
    }

    @Override
    public Upload addTrack(Path file, String name, Track metadata) {
        return addTracks(file, name, metadata, null);
    }

    @Override
    public Upload addTracks(Path file, String name, Track metadata, @Nullable String encoding) {
        Uploads.Added added = Uploads.add(cluster, data, file, name, metadata, encoding);
        return new Upload(added.track(), added.warnings(), added.tracks());
    }

    @Override
    public Rescanned rescan(@Nullable String station, Period period, DoubleConsumer progress) {
        return rescan(new RescanScope(station, period.from(), period.to(), period.zone(), Set.of(), false), progress);
    }

    @Override
    public Rescanned rescan(@Nullable RescanScope scope, DoubleConsumer progress) {
        return new Rescan(cluster, scope, play -> {}, progress).run(data);
    }

    @Override
    public StreamReport testStream(String url) throws InterruptedException {
        return Probe.of(url);
    }

    @Override
    public Recorded addRecording(String station, Path file, String name, @Nullable String start, @Nullable ZoneId zone)
            throws InterruptedException {
        Recordings recordings = new Recordings(cluster, data, station, zone, ZoneOffset.UTC, (recording, cause) -> {
            throw new UserException(
                    name + ": " + cause.replace("--start", "start").replace("--tz", "tz"));
        });
        return recordings.add(
                List.of(Recording.uploaded(file, name)),
                start == null ? null : StartTimes.parse(start, recordings.zone()));
    }

    @Override
    public List<String> earlierParameters() {
        return Schemes.standard().earlierParameters();
    }

    @Override
    public void sendSample(Subscription subscription) {
        SampleAlert.send(subscription, new ReportAttachments(cluster, data));
    }
}
