package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.spinwatch.dashboard.archive.Archive;
import org.spinwatch.dashboard.log.LogKeeper;
import org.spinwatch.dashboard.report.Licensee;
import org.spinwatch.dashboard.report.Report;
import org.spinwatch.dashboard.report.ReportFormat;

/** Reports, and what to know before handing one in. */
final class ReportRoutes {
    private final LogKeeper keeper;
    private final Archive archive;

    ReportRoutes(LogKeeper keeper, Archive archive) {
        this.keeper = keeper;
        this.archive = archive;
    }

    void addTo(Routes routes) {
        List<String> parameters = Request.filterAnd("format", "service", "category", "channel", "tuningHours");
        Slots slots = new Slots(8, "reports");
        routes.api("GET", "/report", parameters, slots.limit(this::download));
        routes.api("GET", "/report/summary", parameters, slots.limit(request -> {
            Instant now = Instant.now();
            Report report = report(request, now);
            request.json(report.summarize(report.preview(), archive.newestAudio(now)));
        }));
    }

    private void download(Request request) throws IOException {
        Report report = report(request, Instant.now());
        boolean zipped = !report.deliveryName().equals(report.fileName());
        request.attachment(
                report.deliveryName(),
                zipped ? "application/zip" : format(request).mediaType());
        report.write(request.context().res().getOutputStream(), zipped);
    }

    private Report report(Request request, Instant now) {
        if (!keeper.follower().caughtUp()) {
            throw new Problem(503, "the play log is still catching up with Kafka, so a report would be incomplete");
        }
        ReportFormat format = format(request);
        Licensee licensee = format == ReportFormat.SOUNDEXCHANGE
                ? Licensee.parse(
                        request.text("service"),
                        request.text("category"),
                        request.text("channel"),
                        request.text("tuningHours"))
                : null;
        return new Report(keeper.log(), format, request.filter(), licensee, now);
    }

    private static ReportFormat format(Request request) {
        return ReportFormat.named(requireNonNullElse(request.text("format"), "csv"));
    }
}
