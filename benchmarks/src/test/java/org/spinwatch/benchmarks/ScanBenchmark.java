package org.spinwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.spinwatch.catalog.AudioFiles;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.index.IndexStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Holds the real launcher's processor time against that of decoding alone, in the same run. */
@Command(name = "bench scan", description = "Time 'catalog add' and 'scan' against ffmpeg, which must be on the PATH.")
final class ScanBenchmark extends Benchmark {
    private static final Map<String, String> LIMITED_HEAP = Map.of("JAVA_OPTS", "-Xmx512m");

    @Parameters(index = "0", paramLabel = "CATALOG", description = "A folder of music.")
    Path catalog;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "RECORDING", description = "A broadcast to scan.")
    List<Path> recordings;

    @Option(names = "--hours", paramLabel = "N", description = "Repeat each recording to this length. Default: 4.")
    double hours = 4;

    @Option(names = "--rounds", paramLabel = "N", description = "Take the median of this many scans. Default: 3.")
    int rounds = 3;

    @Option(names = "--tracks", paramLabel = "N", split = ",", description = "Then fill the catalogue to these sizes.")
    List<Integer> sizes = List.of();

    @Option(
            names = "--work",
            paramLabel = "DIR",
            required = true,
            description = "Keep the large catalogues here, for later runs.")
    Path work;

    /** The data folder that commands are given. */
    private Path data;

    private record Found(String track, double start, double end) {
        boolean isIn(List<Found> others) {
            return others.stream()
                    .anyMatch(other -> other.track.equals(track) && other.start < end && start < other.end);
        }
    }

    public static void main(String[] args) {
        new ScanBenchmark().runAndExit(Level.SEVERE, args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Files.createDirectories(work);
        List<Path> files = AudioFiles.list(List.of(catalog), System.err::println);
        data = Files.createTempDirectory(work, "data-");
        add(files);
        List<Path> repeated = new ArrayList<>();
        List<ProcessCost> small = new ArrayList<>();
        for (Path recording : recordings) {
            Path file = cut(recording, "long", hours * 3600);
            List<ProcessCost> decodes = new ArrayList<>();
            List<ProcessCost> scans = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                decodes.add(decode(file));
                scans.add(scan(file));
            }
            repeated.add(file);
            small.add(ProcessCost.median(scans));
            compare(
                    "scan " + recording.getFileName(),
                    ProcessCost.median(scans),
                    ProcessCost.median(decodes).cpu());
        }
        Path clip = cut(recordings.get(0), "clip", 30);
        System.out.printf(
                "scan of 30 s: %.2f s from start to finish%n", scans(clip).wall());

        Filler filler = sizes.isEmpty() ? null : new Filler(files);
        for (int size : sizes) {
            data = work.resolve("tracks-" + size);
            spinwatch("catalog", "add", catalog);
            filler.fill(data, size);
            ProcessCost indexing = scan(clip);
            System.out.printf(
                    "%d tracks: first scan, which indexes them, %.0f s of CPU; index %.0f MB; scan of 30 s %.2f s%n",
                    size, indexing.cpu(), indexMegabytes(), scans(clip).wall());
            for (int i = 0; i < repeated.size(); i++) {
                compareWithSmall(recordings.get(i), scans(repeated.get(i)), small.get(i));
            }
        }
        return 0;
    }

    private void add(List<Path> files) throws IOException, InterruptedException {
        double decoding = 0;
        for (Path file : files) {
            decoding += decode(file).cpu();
        }
        compare("catalog add", spinwatch("catalog", "add", catalog), decoding);
        double seconds = 0;
        try (IndexStore store = IndexStore.openReadOnly(LocalIndex.folder(data)).orElseThrow()) {
            for (JsonNode track :
                    json(spinwatch("catalog", "list", "--format", "json")).get("tracks")) {
                seconds += track.get("durationSeconds").asDouble();
            }
            System.out.printf(
                    "index: %d tracks, %.1f h, %.2f MB an hour%n",
                    store.size(), seconds / 3600, indexMegabytes() / (seconds / 3600));
        }
    }

    private static void compare(String what, ProcessCost timed, double baseline) {
        System.out.printf(
                "%s: %.1f s of CPU in %.1f s; ffmpeg %.1f s; ratio %.2f%n",
                what, timed.cpu(), timed.wall(), baseline, timed.cpu() / baseline);
    }

    private static void compareWithSmall(Path recording, ProcessCost large, ProcessCost small) throws IOException {
        List<Found> before = plays(small);
        List<Found> after = plays(large);
        System.out.printf(
                "  %s: %.1f s of CPU, %.2f times the small catalogue's; %d of its %d plays found, and %d others%n",
                recording.getFileName(),
                large.cpu(),
                large.cpu() / small.cpu(),
                before.stream().filter(play -> play.isIn(after)).count(),
                before.size(),
                after.stream().filter(play -> !play.isIn(before)).count());
    }

    private static List<Found> plays(ProcessCost scan) throws IOException {
        List<Found> plays = new ArrayList<>();
        for (JsonNode play : json(scan).get("plays")) {
            plays.add(new Found(
                    play.at("/track/id").asText(),
                    play.get("start").asDouble(),
                    play.get("end").asDouble()));
        }
        return plays;
    }

    private static JsonNode json(ProcessCost command) throws IOException {
        return new ObjectMapper().readTree(command.output());
    }

    /** A recording repeated or cut to a length, without decoding it. */
    private Path cut(Path recording, String name, double seconds) throws IOException, InterruptedException {
        Path file = work.resolve(name + "-" + recording.getFileName());
        ProcessCost.run(
                work, Map.of(), "ffmpeg", "-y", "-stream_loop", -1, "-i", recording, "-t", seconds, "-c", "copy", file);
        return file;
    }

    private ProcessCost decode(Path file) throws IOException, InterruptedException {
        return ProcessCost.run(
                work, Map.of(), "ffmpeg", "-threads", 1, "-i", file, "-vn", "-ac", 1, "-ar", 8000, "-f", "null", "-");
    }

    private ProcessCost scans(Path file) throws IOException, InterruptedException {
        List<ProcessCost> scans = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            scans.add(scan(file));
        }
        return ProcessCost.median(scans);
    }

    private ProcessCost scan(Path file) throws IOException, InterruptedException {
        return spinwatch("scan", file, "--format", "json");
    }

    private ProcessCost spinwatch(Object... arguments) throws IOException, InterruptedException {
        return ProcessCost.run(
                work,
                LIMITED_HEAP,
                Stream.concat(Stream.concat(Stream.of(launcher), Stream.of(arguments)), Stream.of("--data", data))
                        .toArray());
    }

    private double indexMegabytes() throws IOException {
        try (Stream<Path> files = Files.walk(LocalIndex.folder(data))) {
            return files.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum()
                    / 1e6;
        }
    }
}
