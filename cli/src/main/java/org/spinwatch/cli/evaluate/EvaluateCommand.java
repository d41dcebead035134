package org.spinwatch.cli.evaluate;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.spinwatch.catalog.AudioFiles;
import org.spinwatch.cli.console.ProgressDisplay;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.ReachOption;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.evaluate.Distortion;
import org.spinwatch.evaluate.Evaluation;
import org.spinwatch.evaluate.Plan;
import org.spinwatch.evaluate.ResultTable;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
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
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec command;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "1..*",
            converter = SettingValues.UserPath.class,
            description = "Folders or files with different recordings: at least two, better forty.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--scheme", paramLabel = "NAME", split = ",", description = "The schemes to try. Default: all.")
    List<String> schemeNames = new ArrayList<>();

    @Option(
            names = "--distortion",
            paramLabel = "KIND[:N]",
            split = ",",
            description = "clear, telephone; mp3, aac, opus, wma (kbit/s); equaliser (dB); lowpass (Hz); echo (ms);"
                    + " reverb (s); white, noise, microphone, room, over (signal to noise, dB); speed, tempo (%%);"
                    + " short (s). Default: a usual set.")
    List<String> distortionNames = new ArrayList<>();

    @Mixin
    private final ReachOption reach = new ReachOption();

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
            converter = SettingValues.UserPath.class,
            description = "Where the CSV files and the page go. Default: evaluation.")
    Path out = Path.of("evaluation");

    @Override
    public Integer call() throws IOException {
        Plan plan = plan();
        List<Scheme> usual = reach.isWide() ? List.of(Schemes.standard()) : Schemes.all();
        List<Scheme> schemes = (schemeNames.isEmpty() ? usual : parse("--scheme", schemeNames, Schemes::named))
                .stream().map(reach::applyTo).toList();
        List<Distortion> distortions = parse(
                "--distortion",
                distortionNames.isEmpty() ? List.of(Distortion.USUAL.split(",")) : distortionNames,
                Distortion::parse);
        String source = paths.stream().map(Path::toString).collect(joining(", "));
        List<Path> files = AudioFiles.list(paths, note -> System.err.println(TextTable.printable("warning: " + note)));
        if (files.size() < 2) {
            throw new UserException("found " + files.size() + " audio file(s) in " + source
                    + ", and needs at least two, so that one can be kept out of the catalogue");
        }
        prepareOut();
        try (Evaluation evaluation = new Evaluation(plan, schemes, distortions)) {
            try (ProgressDisplay progress = ProgressDisplay.start("Fingerprinting", Math.min(tracks, files.size()))) {
                evaluation.read(
                        files,
                        () -> progress.advance(1),
                        note -> progress.note(TextTable.printable("warning: " + note)));
            }
            try (ProgressDisplay progress = ProgressDisplay.start("Scanning", evaluation.broadcasts())) {
                evaluation.air(() -> progress.advance(1));
            }
            System.out.println(TextTable.printable(evaluation.about(source)));
            evaluation.grids().forEach(EvaluateCommand::print);
            System.err.println("Wrote " + evaluation.write(out, source) + ", and CSV files beside it.");
        }
        return ExitCode.OK;
    }

    private static void print(ResultTable grid) {
        System.out.println("\n" + grid.title());
        TextTable table = new TextTable(grid.rows().get(0).toArray(String[]::new));
        grid.rows().stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
        table.print(System.out);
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
        requireWithin("--air-seconds", airSeconds, 1, Evaluation.BROADCAST_SECONDS);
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
