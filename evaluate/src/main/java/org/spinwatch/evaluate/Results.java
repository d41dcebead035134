package org.spinwatch.evaluate;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tally of every scheme under every distortion, and the tables that the terminal, CSV and the page all show. */
final class Results {
    private record Key(Entrant entrant, Distortion distortion) {}

    final List<Entrant> entrants;
    final List<Distortion> distortions;
    private final Map<Key, Tally> tallies = new HashMap<>();

    Results(List<Entrant> entrants, List<Distortion> distortions) {
        this.entrants = entrants;
        this.distortions = distortions;
    }

    Tally of(Entrant entrant, Distortion distortion) {
        return tallies.computeIfAbsent(new Key(entrant, distortion), key -> new Tally());
    }

    Tally total(Entrant entrant) {
        Tally all = new Tally();
        distortions.forEach(distortion -> all.add(of(entrant, distortion)));
        return all;
    }

    /** The number to so many places, or nothing if it was not measured. */
    static String number(double value, int places) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(places, RoundingMode.HALF_UP)
                        .toPlainString()
                : "";
    }

    /** The tables that have any rows. */
    List<ResultTable> grids() {
        return Stream.of(byScheme(), byDistortion(), betweenTracks(), byTables())
                .filter(grid -> grid.rows().size() > 1)
                .toList();
    }

    private ResultTable byScheme() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("scheme", Stream.concat(Column.HEADERS.stream(), Stream.of("index_mb_per_h", "times_real_time"))));
        for (Entrant entrant : entrants) {
            Tally all = total(entrant);
            Stream<String> costs = Stream.of(number(entrant.megabytesPerHour(), 1), number(all.timesRealTime(), 0));
            rows.add(row(entrant.scheme.name(), Stream.concat(Column.cells(all), costs)));
        }
        return new ResultTable("schemes", "Over all distortions", rows);
    }

    private ResultTable byDistortion() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("scheme", Stream.concat(Stream.of("distortion"), Column.HEADERS.stream())));
        for (Entrant entrant : entrants) {
            for (Distortion distortion : distortions) {
                Stream<String> cells = Column.cells(of(entrant, distortion));
                rows.add(row(entrant.scheme.name(), Stream.concat(Stream.of(distortion.name()), cells)));
            }
        }
        return new ResultTable("distortions", "By distortion", rows);
    }

    private ResultTable betweenTracks() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("scheme", "pairs", "least_ber", "mean_ber", "most_ber"));
        for (Entrant entrant : entrants) {
            DoubleSummaryStatistics rates = of(entrant, distortions.get(0)).errorRatesBetweenTracks;
            if (rates.getCount() > 0) {
                Stream<String> spread = Stream.of(rates.getMin(), rates.getAverage(), rates.getMax())
                        .map(rate -> number(rate, 3));
                rows.add(row(entrant.scheme.name(), Stream.concat(Stream.of(Long.toString(rates.getCount())), spread)));
            }
        }
        String title = "Bit error rate between different tracks, under "
                + distortions.get(0).name();
        return new ResultTable("between-tracks", title, rows);
    }

    private ResultTable byTables() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("tables", distortions.stream().map(Distortion::name)));
        for (Entrant entrant : entrants) {
            distortions.stream()
                    .flatMap(distortion -> of(entrant, distortion).blocksRightByTables.keySet().stream())
                    .distinct()
                    .sorted(Comparator.comparingInt(Integer::bitCount).thenComparing(Results::tableNames))
                    .forEach(tables -> rows.add(row(
                            tableNames(tables),
                            distortions.stream()
                                    .map(distortion -> of(entrant, distortion))
                                    .map(tally ->
                                            tally.percentOfBlocks(tally.blocksRightByTables.getOrDefault(tables, 0)))
                                    .map(percent -> number(percent, 1)))));
        }
        return new ResultTable("mlh-tables", "Blocks that mlh names with only some of its tables, %", rows);
    }

    private static String tableNames(int tables) {
        return IntStream.range(0, Integer.SIZE)
                .filter(table -> (tables >>> table & 1) != 0)
                .mapToObj(table -> String.valueOf(table + 1))
                .collect(joining("+"));
    }

    private static List<String> row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private record Column(String header, int places, Function<Tally, Number> value) {
        static final List<Column> ALL = List.of(
                new Column("aired", 0, tally -> tally.aired),
                new Column("found_pct", 1, Tally::foundPercent),
                new Column("split", 0, tally -> tally.splits),
                new Column("false", 0, tally -> tally.falsePlays),
                new Column("false_per_h", 1, Tally::falsePerHour),
                new Column("edge_s", 2, Tally::edgeError),
                new Column("ber", 4, Tally::errorRate),
                new Column("blocks", 0, tally -> tally.blocks == 0 ? Double.NaN : tally.blocks),
                new Column("named_pct", 1, tally -> tally.percentOfBlocks(tally.blocksRight)),
                new Column("accepted_pct", 1, tally -> 100.0 * tally.strangeBlocksNamed / tally.strangeBlocks));
        static final List<String> HEADERS = ALL.stream().map(Column::header).toList();

        static Stream<String> cells(Tally tally) {
            return ALL.stream().map(column -> number(column.value.apply(tally).doubleValue(), column.places));
        }
    }
}
