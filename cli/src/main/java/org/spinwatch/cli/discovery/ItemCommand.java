package org.spinwatch.cli.discovery;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.Clip;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.Output;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.ClockText;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Period;
import org.spinwatch.discovery.items.ItemActions;
import org.spinwatch.discovery.items.ItemDecision.Cut;
import org.spinwatch.discovery.items.ItemDecision.State;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.discovery.items.TitleVote;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.StationHealth;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch item}. */
@Command(
        name = "item",
        description = "Go through the items that discovery has found, and name other unidentified audio.",
        synopsisSubcommandLabel = "COMMAND")
public final class ItemCommand {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());

    enum Format {
        TABLE,
        JSON
    }

    /** What a decision needs. */
    private record Office(ItemActions desk, LogKeeper keeper) {}

    @Command(name = "list", description = "List the items, the one that aired most first.")
    void list(
            @Mixin CommonOptions common,
            @Option(
                            names = "--state",
                            paramLabel = "STATE",
                            defaultValue = "waiting",
                            description = "waiting (default), accepted, ignored, merged, known or replaced.")
                    State state,
            @Option(names = "--station", paramLabel = "ID", description = "Only those that aired here.") @Nullable
                    String station,
            @Option(
                            names = "--format",
                            paramLabel = "FORMAT",
                            defaultValue = "table",
                            description = "table (default), or json with every airing.")
                    Format format) {
        Period always = Period.parse(null, null, ZoneId.systemDefault());
        try (Connection connection = common.connect();
                Items items = new Items(connection.cluster())) {
            List<ItemListing> listed = items.list(new Items.Filter(state, station, null, always.from(), always.to()));
            if (format == Format.JSON) {
                System.out.println(
                        Json.MAPPER.valueToTree(Map.of("items", listed)).toPrettyString());
            } else if (listed.isEmpty()) {
                System.err.println("No item is " + state + ".");
            } else {
                print(listed);
            }
        }
    }

    private static void print(List<ItemListing> items) {
        TextTable table = new TextTable("ITEM", "KIND", "LENGTH", "AIRINGS", "STATIONS", "LAST", "NAME");
        for (ItemListing item : items) {
            TitleVote.Name name = item.name();
            table.add(
                    item.id(),
                    item.kind(),
                    ClockText.tenths(item.seconds()),
                    Integer.toString(item.count()),
                    String.join(",", item.stations().keySet()),
                    TIME.format(item.last()),
                    name == null
                            ? ""
                            : (name.artist() == null ? "" : name.artist() + " - ")
                                    + name.title()
                                    + (name.firm() ? " [firm]" : ""));
        }
        table.print(System.out);
    }

    @Command(name = "audio", description = "Write an item's best copy as a WAV file.")
    void audio(
            @Mixin CommonOptions common,
            @Parameters(paramLabel = "ITEM", description = "Its id.") String id,
            @Option(
                            names = {"-o", "--output"},
                            paramLabel = "FILE",
                            required = true,
                            converter = SettingValues.UserPath.class,
                            description = "The file to write.")
                    Path file) {
        try (Connection connection = common.connect();
                Items items = new Items(connection.cluster());
                KeptAudio archive = new KeptAudio(connection.cluster())) {
            Cut cut = items.find(id)
                    .orElseThrow(() -> new UserException("there is no item '" + id + "'"))
                    .audio();
            try (Clip clip = archive.clip(cut.station(), cut.start(), cut.end())
                    .orElseThrow(() -> new UserException("the audio of " + id + " is no longer kept"))) {
                Output.write(file, clip::writeWav);
            }
        }
    }

    @Command(name = "accept", description = "Make an item a track, and its past airings plays.")
    void accept(
            @Mixin CommonOptions common,
            @Parameters(paramLabel = "ITEM", description = "Its id.") String id,
            @Mixin NamingOptions naming) {
        decide(common, office -> tell(office.desk.accept(id, naming.fields())));
    }

    @Command(name = "accept-firm", description = "Accept every waiting item that the stream titles name firmly.")
    int acceptFirm(@Mixin CommonOptions common) {
        int[] status = {ExitCode.OK};
        decide(common, office -> {
            ItemActions.Bulk bulk = office.desk.acceptFirm(null);
            bulk.accepted().forEach(ItemCommand::tell);
            bulk.refused().forEach((id, reason) -> System.err.println("spinwatch: " + id + ": " + reason));
            if (!bulk.refused().isEmpty()) {
                status[0] = ExitCode.SOFTWARE;
            } else if (bulk.accepted().isEmpty()) {
                System.err.println("No waiting item has a firm name.");
            }
        });
        return status[0];
    }

    @Command(name = "trim", description = "Move an item's ends, by up to 10 s outwards.")
    void trim(
            @Mixin CommonOptions common,
            @Parameters(paramLabel = "ITEM", description = "Its id.") String id,
            @Option(names = "--start", paramLabel = "SECONDS", description = "From its present start.") @Nullable
                    Double start,
            @Option(names = "--end", paramLabel = "SECONDS", description = "From its present start.") @Nullable
                    Double end) {
        decide(common, office -> print(List.of(office.desk.trim(id, start, end))));
    }

    @Command(name = "merge", description = "Count an item's airings as another's.")
    void merge(
            @Mixin CommonOptions common,
            @Parameters(paramLabel = "ITEM", description = "The item that goes.") String id,
            @Parameters(paramLabel = "INTO", description = "The item that stays.") String into) {
        decide(common, office -> print(List.of(office.desk.merge(id, into))));
    }

    @Command(name = "ignore", description = "Take an item off the waiting list.")
    void ignore(@Mixin CommonOptions common, @Parameters(paramLabel = "ITEM", description = "Its id.") String id) {
        decide(common, office -> System.out.println(office.desk.ignore(id).id() + " is ignored."));
    }

    @Command(name = "reopen", description = "Put an ignored, merged or known item back on the waiting list.")
    void reopen(@Mixin CommonOptions common, @Parameters(paramLabel = "ITEM", description = "Its id.") String id) {
        decide(common, office -> System.out.println(office.desk.reopen(id).id() + " is waiting."));
    }

    @Command(name = "clip", description = "Make a track of unidentified audio, and log that airing.")
    void clip(@Mixin CommonOptions common, @Mixin Place place, @Mixin NamingOptions naming) {
        decide(common, office -> tell(office.desk.makeTrack(place.cut(office.keeper), naming.fields())));
    }

    @Command(name = "log", description = "Log unidentified time as a play, which is marked as logged by hand.")
    void log(
            @Mixin CommonOptions common,
            @Mixin Place place,
            @Mixin NamingOptions naming,
            @Option(names = "--track", paramLabel = "ID", description = "A catalogue's track, instead of a title.")
                    @Nullable
                    String track) {
        Map<String, String> fields = naming.fields();
        if (track != null) {
            fields.put("track", track);
        }
        decide(common, office -> {
            PlayRecord play = office.desk.logByHand(place.cut(office.keeper), fields);
            System.out.println(TextTable.printable("Logged " + play.track().displayName() + " as " + play.id() + "."));
        });
    }

    /** The flags that choose a stretch of one station. */
    static final class Place {
        @Option(names = "--station", paramLabel = "ID", required = true, description = "Where it aired.")
        String station = "";

        @Option(
                names = "--from",
                paramLabel = "TIME",
                required = true,
                description = "Its start, as in 2026-03-29T14:30:05.")
        String from = "";

        @Option(names = "--to", paramLabel = "TIME", required = true, description = "Its end.")
        String to = "";

        @Option(
                names = "--tz",
                paramLabel = "ZONE",
                description = "The time zone (default: the station's own, else this machine's).")
        @Nullable
        String zone;

        Cut cut(LogKeeper keeper) {
            StationHealth.Status known = keeper.log()
                    .stations()
                    .find(station)
                    .orElseThrow(() -> new UserException("there is no station '" + station + "'"));

            Period period = Period.parse(from, to, Period.zone(zone, known.zone()));
            return new Cut(station, period.from(), period.to());
        }
    }

    private static void tell(ItemActions.Accepted accepted) {
        System.out.println(TextTable.printable(accepted.track().id() + " is now the track "
                + accepted.track().displayName() + ". Plays logged: " + accepted.plays() + "."));
    }

    private static void decide(CommonOptions common, Consumer<Office> decision) {
        Path data = common.settings().createData();
        try (Connection connection = common.connect();
                LogKeeper keeper = LogKeeper.caughtUp(connection.cluster(), data);
                Items items = new Items(connection.cluster());
                KeptAudio archive = new KeptAudio(connection.cluster())) {
            Cluster cluster = connection.cluster();
            decision.accept(new Office(new ItemActions(cluster, items, archive, keeper, data), keeper));
        }
    }
}
