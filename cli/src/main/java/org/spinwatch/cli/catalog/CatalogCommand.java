package org.spinwatch.cli.catalog;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.Connection;
import org.spinwatch.catalog.ImportOptions;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.model.TrackField;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.ClockText;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.sheets.Columns;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code spinwatch catalog}. */
@Command(
        name = "catalog",
        description = "Add, list and remove the tracks to listen for.",
        subcommands = {CatalogCommand.Add.class, CatalogCommand.ListTracks.class, CatalogCommand.Remove.class})
public final class CatalogCommand {
    @Command(name = "add", description = "Add audio files and folders. What is unchanged is skipped.")
    static final class Add implements Callable<Integer> {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Spec
        @SuppressWarnings("NullAway.Init") // Set by picocli.
        CommandSpec spec;

        @Parameters(
                paramLabel = "PATH",
                converter = SettingValues.UserPath.class,
                description = "An audio or video file, a cue sheet, a zip, or a folder to search.")
        List<Path> paths = new ArrayList<>();

        @Option(
                names = "--manifest",
                paramLabel = "FILE",
                converter = SettingValues.UserPath.class,
                description =
                        "A CSV or .xlsx table of files to add or tracks to edit, with any of the columns file, id,"
                                + " title, artist, album, label, isrc, owner, kind, composer, publisher, iswc, cart and cut.")
        @Nullable
        Path manifest;

        @Option(
                names = "--scheme",
                paramLabel = "NAME",
                converter = SchemeValue.class,
                description = "How to fingerprint a new catalogue.")
        @Nullable
        Scheme scheme;

        @Option(
                names = "--encoding",
                paramLabel = "NAME",
                converter = EncodingValue.class,
                description = "The code page of tags, cue sheets and CSV that are not Unicode, such as windows-1251."
                        + " By default it is guessed.")
        @Nullable
        Charset encoding;

        @Option(names = "--retag", description = "Read the tags of unchanged files again, over any edits.")
        boolean retag;

        @Override
        public Integer call() {
            if (paths.isEmpty() && manifest == null) {
                throw new ParameterException(spec.commandLine(), "name a file, a folder or a --manifest");
            }
            CatalogImport work = new CatalogImport(paths, manifest, new ImportOptions(encoding, retag));
            try (Connection connection = common.connect()) {
                System.out.println(
                        work.run(connection.cluster(), common.settings().createData(), scheme));
            }
            return work.partlyFailed() ? ExitCode.SOFTWARE : ExitCode.OK;
        }
    }

    @Command(name = "list", description = "List the tracks.")
    static final class ListTracks implements Runnable {
        enum Format {
            TABLE,
            CSV,
            JSON
        }

        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Option(
                names = "--format",
                paramLabel = "FORMAT",
                description = "table (the default), csv (which can be edited into a manifest) or json.")
        Format format = Format.TABLE;

        @Override
        public void run() {
            List<CatalogEntry> entries;
            try (Connection connection = common.connectToRead()) {
                entries = new Catalog(connection.cluster()).list();
            }
            switch (format) {
                case TABLE -> printTable(entries);
                case CSV -> printCsv(entries);
                case JSON -> printJson(entries);
            }
            long outdated = entries.stream().filter(ListTracks::isOutdated).count();
            if (outdated > 0) {
                System.err.println("note: " + outdated + " track(s) would be heard better through rooms and low bit"
                        + " rates; give their files to 'spinwatch catalog add' again");
            }
        }

        private static boolean isOutdated(CatalogEntry entry) {
            return Schemes.standard().earlierParameters().contains(entry.parameters());
        }

        private static void printTable(List<CatalogEntry> entries) {
            if (entries.isEmpty()) {
                System.err.println("The catalogue is empty. Add tracks with 'spinwatch catalog add PATH'.");
                return;
            }
            TextTable table = new TextTable("ID", "LENGTH", "ARTIST", "TITLE", "ISRC", "OWNER", "KIND", "NOTES");
            for (CatalogEntry entry : entries) {
                Track track = entry.track();
                long seconds = Math.round(track.durationSeconds());
                table.add(
                        track.id(),
                        ClockText.minutes(seconds),
                        requireNonNullElse(track.artist(), ""),
                        requireNonNullElse(track.title(), ""),
                        requireNonNullElse(track.isrc(), ""),
                        requireNonNullElse(track.owner(), ""),
                        requireNonNullElse(track.kind(), ""),
                        isOutdated(entry) ? "add again" : "");
            }
            table.print(System.out);
        }

        private static void printCsv(List<CatalogEntry> entries) {
            new Columns<CatalogEntry>()
                    .and("file", entry -> entry.source().path())
                    .and("id", entry -> entry.track().id())
                    .andTrack(
                            CatalogEntry::track,
                            TrackField.TITLE,
                            TrackField.ARTIST,
                            TrackField.ALBUM,
                            TrackField.LABEL,
                            TrackField.ISRC,
                            TrackField.OWNER,
                            TrackField.KIND)
                    .and("duration", entry -> entry.track().durationSeconds())
                    .andTrack(
                            CatalogEntry::track,
                            TrackField.COMPOSER,
                            TrackField.PUBLISHER,
                            TrackField.ISWC,
                            TrackField.CART,
                            TrackField.CUT)
                    .printCsv(entries, System.out, System.lineSeparator());
        }

        private static void printJson(List<CatalogEntry> entries) {
            ObjectNode all = Json.MAPPER.createObjectNode();
            ArrayNode tracks = all.putArray("tracks");
            for (CatalogEntry entry : entries) {
                tracks.add(Json.MAPPER
                        .<ObjectNode>valueToTree(entry.track())
                        .put("file", entry.source().path())
                        .put("outdated", isOutdated(entry)));
            }
            System.out.println(all.toPrettyString());
        }
    }

    @Command(name = "remove", description = "Remove tracks. Their past plays stay in the log.")
    static final class Remove implements Callable<Integer> {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(paramLabel = "ID", arity = "1..*", description = "A track's id, as 'catalog list' shows it.")
        List<String> ids = new ArrayList<>();

        @Override
        public Integer call() {
            int status = ExitCode.OK;
            try (Connection connection = common.connect()) {
                try (CatalogWriter writer = CatalogWriter.inBulk(connection.cluster())) {
                    List<String> removed = new ArrayList<>();
                    for (String id : ids.stream().distinct().toList()) {
                        if (writer.remove(id)) {
                            removed.add(id);
                        } else {
                            System.err.println("spinwatch: there is no track " + id);
                            status = ExitCode.SOFTWARE;
                        }
                    }
                    writer.flush();
                    removed.forEach(id -> System.out.println("Removed " + id));
                }
                if (common.settings().kafka() == null) {
                    LocalIndex.current(connection.cluster(), common.settings().data())
                            .close();
                }
            }
            return status;
        }
    }

    static final class EncodingValue implements ITypeConverter<Charset> {
        @Override
        public @Nullable Charset convert(String name) {
            try {
                return ImportOptions.encodingNamed(name);
            } catch (UserException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class SchemeValue implements ITypeConverter<Scheme> {
        @Override
        public Scheme convert(String name) {
            try {
                return Schemes.named(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
