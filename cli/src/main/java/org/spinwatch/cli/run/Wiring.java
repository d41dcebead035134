package org.spinwatch.cli.run;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.AlertsRole;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.archive.DiskGuard;
import org.spinwatch.archive.Retention;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.cli.catalog.CatalogImport;
import org.spinwatch.cli.run.RunOptions.RoleName;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Stations;
import org.spinwatch.dashboard.DashboardRole;
import org.spinwatch.dashboard.http.DashboardSettings;
import org.spinwatch.dashboard.http.Probes;
import org.spinwatch.discovery.live.DiscoveryRole;
import org.spinwatch.index.Shard;
import org.spinwatch.ingest.IngestRole;
import org.spinwatch.ingest.feed.FeedWatch;
import org.spinwatch.stream.MatcherRole;
import org.spinwatch.stream.shard.ShardWatch;

/** Makes and starts the roles that were asked for. */
final class Wiring {
    private final Path data;
    private final RunOptions options;
    private final @Nullable DashboardSettings dashboard;
    private final @Nullable CatalogImport tracks;

    /** Refuses what can be refused before a broker is started. */
    Wiring(Path data, RunOptions options) {
        options.check();
        this.data = data;
        this.options = options;
        dashboard = wants(RoleName.DASHBOARD)
                ? new DashboardSettings(
                        data,
                        options.listen,
                        options.port(),
                        options.adminToken,
                        options.readToken,
                        options.allowedHosts)
                : null;
        tracks = options.catalog.isEmpty() ? null : new CatalogImport(options.catalog, null);
    }

    /**
     * The server comes first, so that a busy port is noticed at once and /healthz answers while the rest starts. Ingest
     * starts before the import, so that no audio is missed, and the matcher after it, so that no track is.
     */
    void start(Cluster cluster, Roles roles) {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        List.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new FileDescriptorMetrics(), new ProcessorMetrics())
                .forEach(binder -> binder.bindTo(meters));
        ShardWatch shards = new ShardWatch(cluster, meters);
        startServer(cluster, roles, meters, shards);
        if (wants(RoleName.DASHBOARD) || wants(RoleName.MATCHER)) {
            roles.start(shards);
        }
        say("Kafka", cluster.bootstrapServers());
        say("Data", data.toString());
        roles.start(new EventPrinter(cluster, System.out));

        CatalogScheme scheme = new CatalogScheme(cluster);
        roles.start(scheme);
        int sampleRate = scheme.settle().sampleRate();
        Stations stations = new Stations(cluster);
        addStations(stations);
        options.archive.apply(cluster, stations.list().size(), Wiring::say);
        if (wants(RoleName.INGEST) || wants(RoleName.MATCHER)) {
            roles.start(new Retention(cluster, sampleRate, meters));
        }
        if (wants(RoleName.INGEST)) {
            roles.start(new DiskGuard(cluster, sampleRate, meters));
            roles.start(new FeedWatch(cluster));
            roles.start(new IngestRole(cluster, sampleRate, options.ingestBufferBytes, meters, data.resolve("ingest")));
        }
        if (wants(RoleName.ALERTS)) {
            roles.start(new AlertsRole(cluster, meters, InstantSource.system(), new ReportAttachments(cluster, data)));
        }
        if (tracks != null) {
            say("Catalogue", tracks.run(cluster, data, null));
        }
        if (wants(RoleName.MATCHER)) {
            Shard shard = options.shard;
            if (!shard.isWhole()) {
                say("Shard", shard.toString());
            }
            roles.start(new MatcherRole(
                    cluster,
                    Path.of(LocalIndex.folder(data) + shard.suffix()),
                    data.resolve("matcher" + shard.suffix()),
                    meters,
                    options.reach::applyTo,
                    shard));
        }
        if (wants(RoleName.DISCOVERY)) {
            roles.start(new DiscoveryRole(cluster, data, options.discoveryBytes, meters));
        }
        roles.start(new NativeTrim());
        roles.complete();
    }

    private void startServer(Cluster cluster, Roles roles, PrometheusMeterRegistry meters, ShardWatch shards) {
        Probes probes = new Probes(roles::allReady, meters::scrape, shards::shards);
        if (dashboard != null) {
            DashboardRole role = new DashboardRole(cluster, dashboard, probes);
            roles.start(role);
            say("Dashboard", url(role.port()));
        } else {
            StatusServer status = new StatusServer(options.listen, options.port(), probes);
            roles.start(status);
            say("Status", url(status.port()) + "healthz");
        }
    }

    private void addStations(Stations stations) {
        if (!options.stations.isEmpty()) {
            stations.put(options.stationsChangedFrom(stations.list()));
        } else if (wants(RoleName.INGEST) && stations.list().isEmpty()) {
            say("Stations", "none yet. Add one, even while this runs: spinwatch station add ID URL");
        }
    }

    private boolean wants(RoleName role) {
        return options.roles().contains(role);
    }

    private String url(int port) {
        String host = options.listen;
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port + "/";
    }

    private static void say(String label, String text) {
        System.err.printf("%-10s %s%n", label + ":", text);
    }
}
