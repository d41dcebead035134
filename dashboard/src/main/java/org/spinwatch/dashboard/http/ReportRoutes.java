package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.reports.plays.Layouts;
import org.spinwatch.reports.plays.Licensee;
import org.spinwatch.reports.plays.Report;
import org.spinwatch.reports.plays.ReportFormat;

/** Reports, and what to know before handing one in. */
final class ReportRoutes {
    private final LogKeeper keeper;
    private final KeptAudio archive;
    private final Items items;
    private final Layouts layouts;

    ReportRoutes(LogKeeper keeper, KeptAudio archive, Items items, Layouts layouts) {
        this.items = items;
        this.layouts = layouts;
        this.keeper = keeper;
        this.archive = archive;
    }

    void addTo(Routes routes) {
        List<String> parameters =
                Request.filterAnd("format", "layout", "rejected", "service", "category", "channel", "tuningHours");
        new LayoutRoutes(layouts).addTo(routes);
        Slots slots = new Slots(8, "reports");
        routes.api("GET", "/report", parameters, slots.limit(this::download));
        routes.api("GET", "/report/summary", parameters, slots.limit(request -> {
            Instant now = Instant.now();
            Report report = report(request, now);
            request.json(report.summarize(report.preview(), archive.newestAudio(now), items));
        }));
    }

    private void download(Request request) throws IOException {
        Report report = report(request, Instant.now());
        boolean zipped = !report.deliveryName().equals(report.fileName());
        request.attachment(report.deliveryName(), zipped ? "application/zip" : report.mediaType());
        report.write(request.context().res().getOutputStream(), zipped);
    }

    private Report report(Request request, Instant now) {
        if (!keeper.follower().caughtUp()) {
            throw new Problem(503, "the play log is still catching up with Kafka, so a report would be incomplete");
        }
        ReportFormat format = ReportFormat.named(requireNonNullElse(request.text("format"), "csv"));
        LoggedPlays.Rejected rejected = request.choice("rejected", LoggedPlays.Rejected.EXCLUDE);
        String layout = request.text("layout");
        if (layout != null) {
            return new Report(keeper.log(), layouts.named(layout), format, request.filter(), now).with(rejected);
        }
        Licensee licensee = format == ReportFormat.SOUNDEXCHANGE
                ? Licensee.parse(
                        request.text("service"),
                        request.text("category"),
                        request.text("channel"),
                        request.text("tuningHours"))
                : null;
        return new Report(keeper.log(), format, request.filter(), licensee, now).with(rejected);
    }
}
