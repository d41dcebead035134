package org.spinwatch.dashboard.http;

import java.io.IOException;
import java.util.List;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.chart.Chart;

/** The weekly chart, and a track's weeks. */
final class ChartRoutes {
    private static final int USUAL_TOP = 100;
    private static final int MAX_TOP = 100_000;
    private static final int USUAL_WEEKS = 12;
    private static final int MAX_WEEKS = 260;

    private enum Format {
        JSON,
        CSV
    }

    private final AirSource witness;

    ChartRoutes(AirSource witness) {
        this.witness = witness;
    }

    void addTo(Routes routes) {
        Slots slots = new Slots(8, "charts");
        routes.api(
                "GET",
                "/chart",
                List.of("week", "tz", "station", "tag", "country", "artist", "owner", "kind", "q", "limit", "format"),
                slots.limit(this::chart));
        routes.api(
                "GET",
                "/chart/weeks",
                List.of("track", "week", "weeks", "tz", "station", "tag", "country"),
                slots.limit(request -> {
                    if (request.text("track") == null) {
                        throw new Problem(400, "track: give the id of a track");
                    }
                    request.json(witness.weeks(
                            request.filter(),
                            request.text("week"),
                            request.number("weeks", USUAL_WEEKS, 1, MAX_WEEKS)));
                }));
    }

    private void chart(Request request) throws IOException {
        Format format = request.choice("format", Format.JSON);
        Chart chart =
                witness.chart(request.filter(), request.text("week"), request.number("limit", USUAL_TOP, 1, MAX_TOP));
        if (format == Format.JSON) {
            request.json(chart);
        } else {
            request.attachment("chart-" + chart.week() + ".csv", "text/csv; charset=utf-8");
            chart.writeCsv(request.context().res().getOutputStream());
        }
    }
}
