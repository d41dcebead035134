package org.spinwatch.cli.station;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.text.Json;
import org.spinwatch.ingest.lists.StationImport;
import org.spinwatch.ingest.lists.StationList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spinwatch station}. A running monitor follows each change within seconds. */
@Command(
        name = "station",
        description = "Add, test, list, remove or import stations.",
        subcommands = StationTestCommand.class,
        synopsisSubcommandLabel = "COMMAND")
public final class StationCommand {
    enum Format {
        TABLE,
        JSON
    }

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Command(name = "add", description = "Monitor a station, or change one. What is not given stays as it is.")
    void add(
            @Parameters(paramLabel = "ID", description = "Up to 64 letters, digits, dots, hyphens and underscores.")
                    String id,
            @Parameters(
                            paramLabel = "URL",
                            arity = "0..1",
                            description =
                                    "A stream, HLS, DASH or a playlist; or rtmp, rtsp or srt. A station that exists needs none.")
                    @Nullable
                    String url,
            @Option(names = "--name", paramLabel = "NAME", description = "What people call it.") @Nullable String name,
            @Mixin StationOptions details) {
        Station given =
                details.describe(new Station(id, url == null ? knownUrl(id) : url, name, null, null, List.of()));
        try (Connection connection = common.connect()) {
            Stations stations = new Stations(connection.cluster());
            Station old = byId(stations).get(id);
            Station station = details.clear(given.over(old));
            if (!station.equals(old)) {
                stations.put(List.of(station));
            }
            System.out.println((old == null ? "Added " : station.equals(old) ? "Unchanged " : "Changed ") + station);
        }
    }

    private String knownUrl(String id) {
        try (Connection connection = common.connect()) {
            Station known = byId(new Stations(connection.cluster())).get(id);
            if (known == null) {
                throw new ParameterException(
                        command.subcommands().get("add"),
                        "a new station needs a URL. One without is made by 'recording add' or 'feed'");
            }
            return known.url();
        }
    }

    @Command(name = "list", description = "List the stations, without their passwords.")
    void list(
            @Option(
                            names = "--format",
                            paramLabel = "FORMAT",
                            defaultValue = "table",
                            description = "table (default) or json.")
                    Format format) {
        List<Station> stations;
        try (Connection connection = common.connectToRead()) {
            stations = new Stations(connection.cluster()).list();
        }
        if (format == Format.JSON) {
            var root = Json.MAPPER.createObjectNode();
            var array = root.putArray("stations");
            stations.forEach(station -> array.addObject()
                    .put("id", station.id())
                    .put("name", station.name())
                    .put("url", station.safeUrl())
                    .put("zone", Objects.toString(station.zone(), null))
                    .put("country", station.country())
                    .set("tags", Json.MAPPER.valueToTree(station.tags())));
            System.out.println(root.toPrettyString());
        } else if (stations.isEmpty()) {
            System.err.println("No stations. Add one with: spinwatch station add ID URL");
        } else {
            TextTable table = new TextTable("ID", "NAME", "URL", "TIME ZONE", "COUNTRY", "TAGS");
            stations.forEach(station -> table.add(
                    station.id(),
                    Objects.requireNonNullElse(station.name(), ""),
                    station.safeUrl(),
                    Objects.toString(station.zone(), ""),
                    Objects.toString(station.country(), ""),
                    String.join(", ", station.tags())));
            table.print(System.out);
        }
    }

    @Command(name = "remove", description = "Stop monitoring stations. Their plays stay.")
    int remove(@Parameters(paramLabel = "ID", arity = "1..*", description = "The stations' ids.") List<String> ids) {
        int status = 0;
        try (Connection connection = common.connect()) {
            Stations stations = new Stations(connection.cluster());
            Map<String, Station> known = byId(stations);
            for (String id : new LinkedHashSet<>(ids)) {
                if (known.containsKey(id)) {
                    stations.remove(id);
                    System.out.println("Removed " + id);
                } else {
                    complain("there is no station '" + Station.redact(id) + "'");
                    status = 1;
                }
            }
        }
        return status;
    }

    @Command(name = "import", description = "Add or change the stations of a list. Others stay as they are.")
    int importList(
            @Parameters(
                            paramLabel = "FILE",
                            description =
                                    "An .m3u or .pls playlist, or CSV or .xlsx with the column url and any of id, name, zone, country and tags.")
                    Path file) {
        StationList list = StationList.read(file, StationCommand::complain);
        try (Connection connection = common.connect()) {
            Stations stations = new Stations(connection.cluster());
            StationImport listed = new StationImport(list, stations.list(), StationCommand::complain);
            listed.mistakes().forEach(StationCommand::complain);
            listed.store(stations);
            for (Station station : listed.stations()) {
                String verb = switch (listed.changeOf(station)) {
                    case ADDED -> "Added";
                    case CHANGED -> "Changed";
                    case UNCHANGED -> "Unchanged";
                };
                System.out.println(verb + " " + station);
            }
            return listed.mistakes().isEmpty() ? 0 : 1;
        }
    }

    private static Map<String, Station> byId(Stations stations) {
        return stations.list().stream().collect(Collectors.toMap(Station::id, Function.identity(), (a, b) -> b));
    }

    private static void complain(String message) {
        System.err.println("spinwatch: " + TextTable.printable(message));
    }
}
