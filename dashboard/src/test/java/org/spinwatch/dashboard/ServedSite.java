package org.spinwatch.dashboard;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.spinwatch.alerts.AlertsRole;
import org.spinwatch.archive.Site;
import org.spinwatch.core.runtime.UserException;

/** A site that can also run the dashboard and the alerts. */
public final class ServedSite extends Site {
    public ServedSite(Path data) {
        super(data);
    }

    public DashboardRole dashboard(String adminToken, String readToken) {
        return dashboard(adminToken, readToken, new SiteServices(cluster, data, true));
    }

    public DashboardRole dashboard(String adminToken, String readToken, Services services) {
        DashboardSettings settings =
                new DashboardSettings(data, "127.0.0.1", 0, adminToken, readToken, List.of("monitor.example"));
        return start(new DashboardRole(cluster, settings, services));
    }

    public void alerts() {
        start(new AlertsRole(cluster, new SimpleMeterRegistry(), InstantSource.system(), (rule, from, to) -> {
            throw new UserException("there is no play log here");
        }));
    }
}
