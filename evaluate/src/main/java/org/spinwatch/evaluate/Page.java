package org.spinwatch.evaluate;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The results as one HTML page, with no script and nothing to fetch. */
final class Page {
    private Page() {}

    /** {@code about} says in plain text what was measured. */
    static String of(Results results, String about) {
        List<String> schemes =
                results.entrants.stream().map(entrant -> entrant.scheme.name()).toList();
        Map<String, Object> page = Map.of(
                "about",
                about,
                "schemes",
                schemes,
                "legend",
                schemes.stream()
                        .map(name -> Map.of("key", schemes.indexOf(name), "value", name))
                        .toList(),
                "found",
                results.distortions.stream()
                        .map(distortion -> found(results, distortion))
                        .toList(),
                "plots",
                plots(results),
                "tables",
                results.grids().stream().map(Page::table).toList());
        return new DefaultMustacheFactory("org/spinwatch/evaluate")
                .compile("page.html")
                .execute(new StringWriter(), page)
                .toString();
    }

    private static Map<String, Object> found(Results results, Distortion distortion) {
        List<String> percents = results.entrants.stream()
                .map(entrant -> Results.number(results.of(entrant, distortion).foundPercent(), 0))
                .toList();
        return Map.of("name", distortion.name(), "unit", distortion.kind().unit, "percents", percents);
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

    private static Map<String, Object> table(ResultTable grid) {
        var rows =
                grid.rows().stream().skip(1).map(row -> Map.of("key", row.get(0), "value", row.subList(1, row.size())));
        return Map.of("title", grid.title(), "heads", grid.rows().get(0), "rows", rows.toList());
    }
}
