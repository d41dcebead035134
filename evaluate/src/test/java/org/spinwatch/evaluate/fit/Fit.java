package org.spinwatch.evaluate.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.spinwatch.evaluate.fit.Examples.Example;
import org.spinwatch.fingerprint.lanes.Network;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fits both networks on some music, and shows how well their odds hold on other music. */
@Command(name = "fit", description = "Fit the matcher's models on generated broadcasts, and test them on other music.")
public final class Fit implements Callable<Integer> {
    /** The bounds of the rows in a table of reliability. */
    private static final double[] BOUNDS = {0, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999, 1};

    @Option(
            names = "--music",
            paramLabel = "FOLDER",
            description = "Music to fit on. Without it, the models are only tested.")
    List<Path> music = List.of();

    @Option(names = "--speech", paramLabel = "FOLDER", description = "Voices to fit on.")
    List<Path> speech = List.of();

    @Option(names = "--test-music", required = true, paramLabel = "FOLDER", description = "Other music.")
    List<Path> testMusic;

    @Option(names = "--test-speech", required = true, paramLabel = "FOLDER", description = "Other voices.")
    List<Path> testSpeech;

    @Option(names = "--scenes", description = "Scenes to fit on. The test has a third as many.")
    int scenes = 6000;

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Where the networks go.")
    Path out;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(
                new CommandLine(new Fit()).setOverwrittenOptionsAllowed(true).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        if (music.isEmpty() != speech.isEmpty()) {
            System.err.println("fit: give both --music and --speech, or neither");
            return 2;
        }
        if (!music.isEmpty()) {
            Examples training = collect(new Corpus(music, speech, 1), scenes, 1);
            Files.writeString(file("lead"), Trainer.fit(training.leads));
            Files.writeString(file("difference"), Trainer.fit(training.differences));
        }
        Network lead = Network.parse(Files.readString(file("lead")));
        Network difference = Network.parse(Files.readString(file("difference")));
        Examples test = collect(new Corpus(testMusic, testSpeech, 2), scenes / 3, 2);
        printReliability("Leads, each at its most likely", lead, likeliest(lead, test.leads));
        printReliability("Steps that may differ", difference, test.differences);
        return 0;
    }

    private static Examples collect(Corpus corpus, int count, long seed) {
        System.out.printf("%d tracks, %.1f hours%n", corpus.tracks.size(), corpus.hours());
        Examples examples = Examples.of(corpus, count, seed);
        System.out.printf(
                "%.1f hours on air gave %d examples of leads and %d of steps%n",
                examples.hours, examples.leads.size(), examples.differences.size());
        return examples;
    }

    private Path file(String name) {
        return out.resolve(name + ".network");
    }

    /** A play's confidence is the highest of its leads. One on another passage of the right track is no false play. */
    private static List<Example> likeliest(Network network, List<Example> examples) {
        Map<String, Example> best = new HashMap<>();
        examples.forEach(example -> best.merge(
                example.source(), example, (a, b) -> probability(network, a) >= probability(network, b) ? a : b));
        best.keySet().removeIf(source -> source.endsWith(Examples.OTHER_PASSAGE));
        return List.copyOf(best.values());
    }

    private static double probability(Network network, Example example) {
        return Network.probability(network.logOdds(example.seen().features()));
    }

    private static void printReliability(String title, Network network, List<Example> examples) {
        System.out.printf("%n%s%n%n| Probability | Cases | Expected to be true | True |%n|---|---|---|---|%n", title);
        for (int row = 1; row < BOUNDS.length; row++) {
            int cases = 0;
            int yes = 0;
            double expected = 0;
            for (Example example : examples) {
                double probability = probability(network, example);
                if (probability > BOUNDS[row - 1] && probability <= BOUNDS[row]) {
                    cases++;
                    yes += example.yes() ? 1 : 0;
                    expected += probability;
                }
            }
            System.out.printf("| %s to %s | %d | %.1f | %d |%n", BOUNDS[row - 1], BOUNDS[row], cases, expected, yes);
        }
    }
}
