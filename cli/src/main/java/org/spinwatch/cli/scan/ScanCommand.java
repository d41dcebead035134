package org.spinwatch.cli.scan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.spinwatch.broker.BrokerFiles;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;
import org.spinwatch.catalog.FileProgress;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.catalog.Mp3Files;
import org.spinwatch.cli.console.ProgressDisplay;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.ReachOption;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.Parallel;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.index.IndexStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch scan}. */
@Command(name = "scan", description = "Find the catalogue's tracks in recordings. The play log is not changed.")
public final class ScanCommand implements Callable<Integer> {
    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Mixin
    private final ReachOption reach = new ReachOption();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            converter = SettingValues.UserPath.class,
            description = "An audio or video file.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv, json or pex.")
    ScanFormat format = ScanFormat.TABLE;

    private volatile boolean failed;

    @Override
    public Integer call() {
        ClusterSettings settings = common.settings();
        if (settings.kafka() == null && !Files.isDirectory(settings.brokerLog())) {
            throw emptyCatalog(settings);
        }
        Thread loader = new Thread(AudioFile::preload, "load-ffmpeg");
        // The first file reports a library that cannot be loaded.
        loader.setUncaughtExceptionHandler((thread, failure) -> {});
        loader.start();
        List<FoundPlay> plays = new ArrayList<>();
        try (IndexStore store = currentIndex(settings);
                ProgressDisplay progress = ProgressDisplay.start("Scanning", files.size() * FileProgress.STEPS)) {
            if (store.size() == 0) {
                throw emptyCatalog(settings);
            }
            Scheme scheme = reach.applyTo(store.scheme());
            List<String> unusable = store.unusableWith(scheme);
            if (!unusable.isEmpty()) {
                progress.note("warning: " + unusable.size() + " track(s), such as " + unusable.get(0)
                        + ", have no usable fingerprint and cannot be found; add their files again");
            }
            Index index = store.index(scheme);
            Parallel.map(files, file -> scan(file, store, scheme, index, progress), found -> {
                plays.addAll(found);
                found.stream()
                        .filter(play -> play.report().isLookAlike())
                        .forEach(play -> progress.note(ScanFormat.lookAlikeNote(play, scheme.sampleRate())));
            });
        }
        format.print(plays.stream().filter(play -> !play.report().isLookAlike()).toList(), System.out);
        return failed ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    /** A file that breaks off still gives the plays up to there. */
    private List<FoundPlay> scan(Path file, IndexStore store, Scheme scheme, Index index, ProgressDisplay progress) {
        List<FoundPlay> plays = new ArrayList<>();
        double rate = scheme.sampleRate();
        Consumer<PlayReport> listener = report -> {
            if (report.ended()) {
                Track track = store.track(report.trackId()).orElseThrow();
                plays.add(new FoundPlay(file, track, report.startSample() / rate, report.endSample() / rate, report));
            }
        };
        try (FileProgress share = new FileProgress(progress::advance)) {
            if (scheme instanceof Mp3Scheme mp3) {
                Mp3Files.scan(mp3, file, index, listener);
            } else {
                match(file, scheme.sampleRate(), scheme.newMatcher(index, listener), share);
            }
        } catch (AudioException e) {
            failed = true;
            progress.note("spinwatch: " + file + ": " + e.getMessage());
        }
        plays.sort(Comparator.comparingDouble(FoundPlay::start));
        return plays;
    }

    private static void match(Path file, int rate, Matcher matcher, FileProgress share) throws AudioException {
        try (AudioFile audio = AudioFile.open(file)) {
            share.decode(audio, rate, matcher::accept);
        } finally {
            matcher.finish();
        }
    }

    private static UserException emptyCatalog(ClusterSettings settings) {
        return new UserException("the catalogue in " + (settings.kafka() == null ? settings.data() : settings.kafka())
                + " is empty; add tracks with 'spinwatch catalog add PATH'");
    }

    /** Turns to a broker only if the index cannot be shown to be current without one. */
    public static IndexStore currentIndex(ClusterSettings settings) {
        if (settings.kafka() == null) {
            Optional<IndexStore> store = BrokerFiles.read(settings.brokerLog(), Catalog.TOPICS)
                    .flatMap(log ->
                            LocalIndex.ifItHasRead(LocalIndex.folder(settings.data()), log.clusterId(), log.ends()));
            if (store.isPresent()) {
                return store.get();
            }
        }
        try (Connection connection = Connection.open(settings)) {
            return LocalIndex.current(connection.cluster(), settings.createData());
        }
    }
}
