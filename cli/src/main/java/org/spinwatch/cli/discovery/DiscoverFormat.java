package org.spinwatch.cli.discovery;

import org.spinwatch.core.text.ClockText;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.List;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.core.text.Json;
import org.spinwatch.discovery.files.Survey.Airing;
import org.spinwatch.discovery.files.Survey.Found;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.sheets.CsvLine;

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
        out.println("file,item,start,end,offset,agreement,kind,length,airings,best");
        for (Found item : items) {
            for (Airing airing : item.airings()) {
                out.println(CsvLine.of(
                        airing.recording().file().toString(),
                        item.id(),
                        round(airing.start()),
                        round(airing.end()),
                        round(airing.offset()),
                        round(airing.agreement()),
                        Item.kindOf(item.seconds()),
                        round(item.seconds()),
                        item.airings().size(),
                        airing.equals(item.best())));
            }
        }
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
