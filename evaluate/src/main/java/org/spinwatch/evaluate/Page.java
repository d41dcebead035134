package org.spinwatch.evaluate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The results as one HTML page, with no script and nothing to fetch. */
final class Page {
    private Page() {}

    /** {@code about} says in plain text what was measured. */
    static String of(Results results, String about) throws IOException {
        try (InputStream template = requireNonNull(Page.class.getResourceAsStream("page.html"))) {
            return new String(template.readAllBytes(), UTF_8)
                    .replace("${found}", found(results))
                    .replace("${legend}", legend(results.entrants))
                    .replace("${plots}", plots(results))
                    .replace(
                            "${tables}",
                            results.grids().stream().map(Page::table).collect(joining()))
                    .replace("${about}", about.replace("&", "&amp;").replace("<", "&lt;"));
        }
    }

    private static String found(Results results) {
        StringBuilder html = new StringBuilder("<tr><th>distortion");
        results.entrants.forEach(entrant -> html.append("<th>").append(entrant.scheme.name()));
        for (Distortion distortion : results.distortions) {
            html.append("\n<tr><th>%s <small>%s</small>".formatted(distortion.name(), distortion.kind().unit));
            for (Entrant entrant : results.entrants) {
                String percent = Results.number(results.of(entrant, distortion).foundPercent(), 0);
                html.append("<td class='heat' style='--found:%s%%'>%s".formatted(percent, percent));
            }
        }
        return html.toString();
    }

    private static String legend(List<Entrant> entrants) {
        return IntStream.range(0, entrants.size())
                .mapToObj(i ->
                        "<li class='s%d'>%s".formatted(i, entrants.get(i).scheme.name()))
                .collect(joining());
    }

    private static String plots(Results results) {
        String lines =
                results.distortions.stream()
                        .collect(groupingBy(Distortion::kind, TreeMap::new, toList()))
                        .values()
                        .stream()
                        .filter(ofOneKind -> ofOneKind.size() > 1)
                        .map(ofOneKind -> Plot.found(results, ofOneKind))
                        .collect(joining());
        List<Entrant> all = results.entrants;
        return lines
                + Plot.bars(
                        "False plays per hour",
                        all,
                        1,
                        each -> results.total(each).falsePerHour())
                + Plot.bars("Index, MB per hour of tracks", all, 1, Entrant::megabytesPerHour)
                + Plot.bars(
                        "Times real time, on one core",
                        all,
                        0,
                        each -> results.total(each).timesRealTime());
    }

    private static String table(Grid grid) {
        StringBuilder html = new StringBuilder("<h2>" + grid.title() + "</h2>\n<div class='scroll'><table>");
        html.append("<tr><th>").append(String.join("<th>", grid.rows().get(0)));
        grid.rows().stream().skip(1).forEach(row -> html.append("\n<tr><th>").append(String.join("<td>", row)));
        return html.append("</table></div>\n").toString();
    }
}
