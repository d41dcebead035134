package org.spinwatch.cli.discovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.catalog.FileProgress;
import org.spinwatch.cli.console.ProgressDisplay;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.scan.ScanCommand;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.discovery.files.AirFiles;
import org.spinwatch.discovery.files.BestCopies;
import org.spinwatch.discovery.files.Survey;
import org.spinwatch.discovery.files.Survey.Found;
import org.spinwatch.index.IndexStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch discover}. */
@Command(
        name = "discover",
        description = "List what repeats in recordings, such as songs and adverts. It needs no catalogue.",
        footer = "%nWhat the catalogue explains is left out. Files whose names differ only in a date and time are one"
                + " station's, and are joined where they follow each other.")
public final class DiscoverCommand implements Callable<Integer> {
    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            converter = SettingValues.UserPath.class,
            description = "An audio or video file.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json.")
    DiscoverFormat format = DiscoverFormat.TABLE;

    @Option(names = "--joined", description = "The files are one stretch of air, in this order, whatever their names.")
    boolean joined;

    @Option(
            names = "--save",
            paramLabel = "FOLDER",
            converter = SettingValues.UserPath.class,
            description = "Write each item's best copy as a FLAC file into this new or empty folder.")
    @Nullable
    Path folder;

    private volatile boolean failed;

    @Override
    public Integer call() {
        if (folder != null) {
            prepare(folder);
        }
        List<Found> items = find(joined ? AirFiles.inOrder(files) : AirFiles.byName(files));
        format.print(items, System.out);
        System.err.println(
                items.isEmpty()
                        ? "Nothing repeats."
                        : items.size() + (items.size() == 1 ? " item, " : " items, ")
                                + items.stream()
                                        .mapToInt(item -> item.airings().size())
                                        .sum() + " airings.");
        if (folder != null) {
            BestCopies copies = new BestCopies(items, folder);
            try (ProgressDisplay progress = ProgressDisplay.start("Saving", copies.steps())) {
                copies.write(progress::advance);
            }
        }
        return failed ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    private List<Found> find(List<Survey.Recording> recordings) {
        ClusterSettings settings = common.settings();
        boolean mayHaveTracks = settings.kafka() != null || Files.isDirectory(settings.brokerLog());
        try (IndexStore store = mayHaveTracks ? ScanCommand.currentIndex(settings) : null;
                ProgressDisplay progress = ProgressDisplay.start("Listening", recordings.size() * FileProgress.STEPS)) {
            Survey.Catalogue catalogue = null;
            if (store != null && store.size() > 0) {
                progress.note("Leaving out what the catalogue explains (tracks: " + store.size() + ").");
                catalogue = new Survey.Catalogue(store.scheme(), store.index(store.scheme()));
            }
            return new Survey(catalogue, progress::advance, failure -> {
                        failed = true;
                        progress.note("spinwatch: " + TextTable.printable(failure));
                    })
                    .find(recordings);
        }
    }

    /** Another run numbers its items anew, so its files must not be mixed with these. */
    private static void prepare(Path folder) {
        try (var present = Files.newDirectoryStream(Files.createDirectories(folder), "item-*.flac")) {
            if (present.iterator().hasNext()) {
                throw new UserException(
                        "--save: " + folder + " has the items of an earlier run; choose another folder");
            }
            if (!Files.isWritable(folder)) {
                throw new UserException("--save: " + folder + " is not writable");
            }
        } catch (IOException e) {
            throw new UserException("--save: " + folder + " is no folder, and cannot be made one", e);
        }
    }
}
