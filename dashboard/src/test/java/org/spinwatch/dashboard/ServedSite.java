package org.spinwatch.dashboard;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.spinwatch.alerts.AlertsRole;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.archive.Site;
import org.spinwatch.dashboard.http.DashboardSettings;
import org.spinwatch.dashboard.http.Probes;

/** A site that can also run the dashboard and the alerts. */
public final class ServedSite extends Site {
    /** The probes of a process that is ready, with one meter and no shards. */
    public static final Probes READY = new Probes(() -> true, () -> "meter{station=\"東京\"} 1\n", List::of);

    public ServedSite(Path data) {
        super(data);
    }

    public DashboardRole dashboard(String adminToken, String readToken) {
        return dashboard(adminToken, readToken, READY);
    }

    public DashboardRole dashboard(String adminToken, String readToken, Probes probes) {
        DashboardSettings settings =
                new DashboardSettings(data, "127.0.0.1", 0, adminToken, readToken, List.of("monitor.example"));
        return start(new DashboardRole(cluster, settings, probes));
    }

    public void alerts() {
        start(new AlertsRole(
                cluster, new SimpleMeterRegistry(), InstantSource.system(), new ReportAttachments(cluster, data)));
    }
}
