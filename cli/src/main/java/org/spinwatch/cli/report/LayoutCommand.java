package org.spinwatch.cli.report;

import java.util.List;
import java.util.Map;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.text.Json;
import org.spinwatch.reports.plays.Layout;
import org.spinwatch.reports.plays.Layouts;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch layout}. */
@Command(
        name = "layout",
        description = "Save, list or remove your own report layouts.",
        synopsisSubcommandLabel = "COMMAND")
public final class LayoutCommand {
    enum Format {
        TABLE,
        JSON
    }

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Command(
            name = "add",
            sortOptions = false,
            description = "Save a layout for 'report --layout', in place of any of its name.")
    void add(
            @Parameters(paramLabel = "NAME", description = "Such as the collecting society's.") String name,
            @Mixin LayoutOptions options) {
        Layout layout = options.layout(name);
        try (Connection connection = common.connect()) {
            boolean replaced = new Layouts(connection.cluster()).put(layout);
            System.out.println((replaced ? "Changed " : "Added ") + layout.name() + ". With a made-up play, it gives:");
        }
        layout.example().forEach(System.out::println);
    }

    @Command(name = "list", description = "List the layouts.")
    void list(
            @Option(
                            names = "--format",
                            paramLabel = "FORMAT",
                            defaultValue = "table",
                            description = "table (default) or json.")
                    Format format) {
        List<Layout> layouts;
        try (Connection connection = common.connectToRead()) {
            layouts = new Layouts(connection.cluster()).list();
        }
        if (format == Format.JSON) {
            System.out.println(
                    Json.MAPPER.valueToTree(Map.of("layouts", layouts)).toPrettyString());
        } else if (layouts.isEmpty()) {
            System.err.println("No layouts. Save one with: spinwatch layout add NAME --column FIELD...");
        } else {
            TextTable table = new TextTable("NAME", "A ROW A", "ENCODING", "COLUMNS");
            for (Layout layout : layouts) {
                List<String> fields =
                        layout.columns().stream().map(Layout.Column::field).toList();
                table.add(layout.name(), layout.rows(), layout.encoding(), String.join(", ", fields));
            }
            table.print(System.out);
        }
    }

    @Command(name = "fields", description = "List what a column can hold.")
    void fields() {
        TextTable table = new TextTable("FIELD", "USUAL HEADING", "IN ROWS OF");
        Layout.fields().forEach(field -> table.add(field.field(), field.heading(), String.join(", ", field.rows())));
        table.print(System.out);
    }

    @Command(name = "remove", description = "Remove layouts.")
    int remove(@Parameters(paramLabel = "NAME", arity = "1..*", description = "Their names.") List<String> names) {
        int status = ExitCode.OK;
        try (Connection connection = common.connect()) {
            for (String name : names.stream().distinct().toList()) {
                if (new Layouts(connection.cluster()).remove(name)) {
                    System.out.println("Removed " + TextTable.printable(name));
                } else {
                    System.err.println("spinwatch: there is no layout '" + TextTable.printable(name) + "'");
                    status = ExitCode.SOFTWARE;
                }
            }
        }
        return status;
    }
}
