package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.reports.plays.Layout;
import org.spinwatch.reports.plays.Layouts;

/** The layouts that users have saved for reports. */
final class LayoutRoutes {
    record Column(
            @Nullable String field,
            @Nullable String heading,
            @Nullable String text) {}

    /** A layout as it is sent, which may be as it was shown. */
    @JsonIgnoreProperties({"name", "example"})
    record Change(
            @Nullable List<@Nullable Column> columns,
            @Nullable String rows,
            @Nullable String dateFormat,
            @Nullable String timeFormat,
            @Nullable String lengthFormat,
            @Nullable String delimiter,
            @Nullable String encoding,
            @Nullable Boolean header,
            boolean musicOnly,
            boolean stationTime) {}

    record Shown(@JsonUnwrapped Layout layout, List<String> example) {
        static Shown of(Layout layout) {
            return new Shown(layout, layout.example());
        }
    }

    private final Layouts layouts;

    LayoutRoutes(Layouts layouts) {
        this.layouts = layouts;
    }

    void addTo(Routes routes) {
        routes.api(
                "GET",
                "/layouts",
                request -> request.json(
                        Map.of("layouts", layouts.list().stream().map(Shown::of).toList(), "fields", Layout.fields())));
        routes.api(
                "GET",
                "/layouts/{id}",
                request -> request.json(Shown.of(
                        layouts.find(request.id()).orElseThrow(() -> Problem.notFound("layout", request.id())))));
        routes.api("PUT", "/layouts/{id}", this::put);
        routes.api("DELETE", "/layouts/{id}", this::remove);
    }

    private void put(Request request) {
        Change change = request.body(Change.class);
        Layout layout = new Layout(
                request.id(),
                change.columns() == null
                        ? List.of()
                        : change.columns().stream().map(LayoutRoutes::column).toList(),
                text(change.rows()),
                text(change.dateFormat()),
                text(change.timeFormat()),
                text(change.lengthFormat()),
                text(change.delimiter()),
                text(change.encoding()),
                requireNonNullElse(change.header(), true),
                change.musicOnly(),
                change.stationTime());
        if ("*".equals(request.context().header("If-None-Match"))
                && layouts.find(layout.name()).isPresent()) {
            throw new Problem(412, "there already is a layout '" + layout.name() + "'");
        }
        request.json(layouts.put(layout) ? 200 : 201, Shown.of(layout));
    }

    private static Layout.Column column(@Nullable Column given) {
        if (given == null) {
            throw new Problem(400, "columns: each is an object with a field");
        }
        return new Layout.Column(text(given.field()), text(given.heading()), text(given.text()));
    }

    private static String text(@Nullable String given) {
        return requireNonNullElse(given, "");
    }

    private void remove(Request request) {
        if (!layouts.remove(request.id())) {
            throw Problem.notFound("layout", request.id());
        }
        request.context().status(204);
    }
}
