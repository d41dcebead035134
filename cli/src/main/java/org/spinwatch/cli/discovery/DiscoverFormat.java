package org.spinwatch.cli.discovery;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.List;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.core.text.ClockText;
import org.spinwatch.core.text.Json;
import org.spinwatch.discovery.files.Survey.Airing;
import org.spinwatch.discovery.files.Survey.Found;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.sheets.Columns;

/** The ways to print the items of recordings. */
enum DiscoverFormat {
    TABLE,
    CSV,
    JSON;

    void print(List<Found> items, PrintStream out) {
        switch (this) {
            case TABLE -> table(items, out);
            case CSV -> csv(items, out);
            case JSON -> json(items, out);
        }
    }

    private static void table(List<Found> items, PrintStream out) {
        if (items.isEmpty()) {
            return;
        }
        TextTable table = new TextTable("ITEM", "KIND", "LENGTH", "START", "END", "FILE");
        for (Found item : items) {
            for (Airing airing : item.airings()) {
                boolean first = airing.equals(item.airings().get(0));
                table.add(
                        first ? item.id() : "",
                        first ? Item.kindOf(item.seconds()) : "",
                        first ? ClockText.tenths(item.seconds()) : "",
                        ClockText.tenths(airing.start()),
                        ClockText.tenths(airing.end()),
                        airing.recording().file().toString());
            }
        }
        table.print(out);
    }

    private static void csv(List<Found> items, PrintStream out) {
        record ItemAiring(Found item, Airing airing) {}
        List<ItemAiring> rows = items.stream()
                .flatMap(item -> item.airings().stream().map(airing -> new ItemAiring(item, airing)))
                .toList();
        new Columns<ItemAiring>()
                .and("file", row -> row.airing.recording().file().toString())
                .and("item", row -> row.item.id())
                .and("start", row -> round(row.airing.start()))
                .and("end", row -> round(row.airing.end()))
                .and("offset", row -> round(row.airing.offset()))
                .and("agreement", row -> round(row.airing.agreement()))
                .and("kind", row -> Item.kindOf(row.item.seconds()))
                .and("length", row -> round(row.item.seconds()))
                .and("airings", row -> row.item.airings().size())
                .and("best", row -> row.airing.equals(row.item.best()))
                .printCsv(rows, out, System.lineSeparator());
    }

    private static void json(List<Found> items, PrintStream out) {
        ObjectNode all = Json.MAPPER.createObjectNode();
        ArrayNode list = all.putArray("items");
        for (Found item : items) {
            ArrayNode airings = list.addObject()
                    .put("id", item.id())
                    .put("kind", Item.kindOf(item.seconds()))
                    .put("seconds", round(item.seconds()))
                    .putArray("airings");
            for (Airing airing : item.airings()) {
                airings.addObject()
                        .put("file", airing.recording().file().toString())
                        .put("start", round(airing.start()))
                        .put("end", round(airing.end()))
                        .put("offsetSeconds", round(airing.offset()))
                        .put("agreement", round(airing.agreement()))
                        .put("best", airing.equals(item.best()));
            }
        }
        out.println(all.toPrettyString());
    }

    private static double round(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
