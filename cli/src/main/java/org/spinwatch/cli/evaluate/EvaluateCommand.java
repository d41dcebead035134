package org.spinwatch.cli.evaluate;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.spinwatch.cli.Parallel;
import org.spinwatch.cli.Progress;
import org.spinwatch.cli.Table;
import org.spinwatch.cli.catalog.AudioFiles;
import org.spinwatch.cli.evaluate.Library.Excerpt;
import org.spinwatch.cli.evaluate.Results.Grid;
import org.spinwatch.cli.settings.Values;
import org.spinwatch.events.UserException;
import org.spinwatch.fingerprint.Schemes;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spinwatch evaluate}. */
@Command(
        name = "evaluate",
        description = "Measure how well each scheme finds your own audio under distortions. The catalogue is not used.")
public final class EvaluateCommand implements Callable<Integer> {
    /** Keeps what one thread holds in memory to about 100 MB. */
    private static final double BROADCAST_SECONDS = 120;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "1..*",
            converter = Values.UserPath.class,
            description = "Folders or files with different recordings: at least two, better forty.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--scheme", paramLabel = "NAME", split = ",", description = "The schemes to try. Default: all.")
    List<String> schemeNames = new ArrayList<>();

    @Option(
            names = "--distortion",
            paramLabel = "KIND[:N]",
            split = ",",
            description = "clear, telephone; mp3, aac, opus, wma (kbit/s); equaliser (dB); lowpass (Hz); echo (ms);"
                    + " reverb (s); white, noise, microphone, over (signal to noise, dB); speed, tempo (%%);"
                    + " short (s). Default: a usual set.")
    List<String> distortionNames = new ArrayList<>();

    @Option(names = "--tracks", paramLabel = "N", description = "The most files to use. Default: 40.")
    int tracks = 40;

    @Option(names = "--track-seconds", paramLabel = "S", description = "How much of each file to use. Default: 90.")
    double trackSeconds = 90;

    @Option(names = "--airings", paramLabel = "N", description = "Excerpts of each file per distortion. Default: 1.")
    int airings = 1;

    @Option(names = "--air-seconds", paramLabel = "S", description = "The length of an excerpt. Default: 20.")
    double airSeconds = 20;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the files, excerpts and noise. Default: 1.")
    long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            converter = Values.UserPath.class,
            description = "Where the CSV files and the page go. Default: evaluation.")
    Path out = Path.of("evaluation");

    private record Reel(Distortion distortion, int from, int to) {}

    private record Scanned(Distortion distortion, List<Tally> tallies) {}

    @Override
    public Integer call() throws IOException {
        Plan plan = plan();
        List<Entrant> entrants = (schemeNames.isEmpty()
                        ? Schemes.all()
                        : parse("--scheme", schemeNames, Schemes::named))
                .stream().map(Entrant::new).toList();
        Results results = new Results(
                entrants,
                parse(
                        "--distortion",
                        distortionNames.isEmpty() ? List.of(Distortion.USUAL.split(",")) : distortionNames,
                        Distortion::parse));
        String source = paths.stream().map(Path::toString).collect(joining(", "));
        List<Path> files = AudioFiles.list(paths, note -> System.err.println(Table.printable("warning: " + note)));
        if (files.size() < 2) {
            throw new UserException("found " + files.size() + " audio file(s) in " + source
                    + ", and needs at least two, so that one can be kept out of the catalogue");
        }
        prepareOut();
        try (Scratch scratch = new Scratch()) {
            Library library;
            try (Progress progress = Progress.start("Fingerprinting", Math.min(tracks, files.size()))) {
                library = new Library(plan, scratch.folder, entrants, progress);
                library.read(files);
            }
            air(library.excerpts(), plan, scratch.folder, results);
            report(
                    results,
                    String.format(
                            Locale.ROOT,
                            "%s: %d tracks in the catalogue and %d kept out, in %.2f hours of broadcasts with seed %d.",
                            source,
                            library.count(true),
                            library.count(false),
                            results.total(entrants.get(0)).seconds / 3600,
                            seed));
        }
        return ExitCode.OK;
    }

    private static void air(List<Excerpt> excerpts, Plan plan, Path scratch, Results results) {
        int perReel = (int) Math.max(1, BROADCAST_SECONDS / plan.airSeconds());
        List<Reel> reels = new ArrayList<>();
        for (Distortion distortion : results.distortions) {
            for (int from = 0; from < excerpts.size(); from += perReel) {
                reels.add(new Reel(distortion, from, Math.min(excerpts.size(), from + perReel)));
            }
        }
        try (Progress progress = Progress.start("Scanning", reels.size())) {
            Parallel.map(reels, reel -> scan(reel, excerpts, plan, scratch, results.entrants), scanned -> {
                for (int i = 0; i < results.entrants.size(); i++) {
                    results.of(results.entrants.get(i), scanned.distortion())
                            .add(scanned.tallies().get(i));
                }
                progress.advance(1);
            });
        }
    }

    private static Scanned scan(Reel reel, List<Excerpt> excerpts, Plan plan, Path scratch, List<Entrant> entrants) {
        try (Broadcast broadcast = Broadcast.of(excerpts, reel.from(), reel.to(), reel.distortion(), plan, scratch)) {
            List<Tally> tallies = new ArrayList<>();
            for (Entrant entrant : entrants) {
                tallies.add(entrant.scan(broadcast));
            }
            return new Scanned(reel.distortion(), tallies);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void report(Results results, String about) throws IOException {
        System.out.println(Table.printable(about));
        for (Grid grid : results.grids()) {
            System.out.println("\n" + grid.title());
            Table table = new Table(grid.rows().get(0).toArray(String[]::new));
            grid.rows().stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
            table.print(System.out);
        }
        for (Grid grid : results.grids()) {
            Files.write(
                    out.resolve(grid.name() + ".csv"),
                    grid.rows().stream().map(row -> String.join(",", row)).toList());
        }
        Files.writeString(out.resolve("evaluation.html"), Page.of(results, about));
        System.err.println("Wrote " + out.resolve("evaluation.html") + ", and CSV files beside it.");
    }

    /** Comes before the work, so that minutes of it are not lost to a wrong folder. */
    private void prepareOut() {
        try {
            Files.createDirectories(out);
            Files.delete(Files.createTempFile(out, "trial", ".tmp"));
        } catch (IOException e) {
            throw new UserException("--out: " + out + " is not a folder that can be written to", e);
        }
    }

    private Plan plan() {
        requireWithin("--tracks", tracks, 2, 2000);
        requireWithin("--airings", airings, 1, 100);
        requireWithin("--air-seconds", airSeconds, 1, BROADCAST_SECONDS);
        requireWithin("--track-seconds", trackSeconds, airSeconds, 600);
        return new Plan(seed, tracks, trackSeconds, airings, airSeconds);
    }

    private void requireWithin(String option, double value, double least, double most) {
        if (Double.isNaN(value) || value < least || value > most) {
            throw new ParameterException(
                    command.commandLine(),
                    option + " must be from " + Distortion.plain(least) + " to " + Distortion.plain(most));
        }
    }

    private <T> List<T> parse(String option, List<String> names, Function<String, T> parser) {
        try {
            return names.stream().map(String::strip).map(parser).distinct().toList();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), option + ": " + e.getMessage(), e);
        }
    }
}
