package org.spinwatch.benchmarks.archive;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;

/** {@code bin/bench archive}. The broker runs in this process, so processor times include its work. */
final class ArchiveBenchmark {
    private static final String USAGE = """
            usage: bench archive cost DATA AUDIO STATIONS MINUTES
                   bench archive rescan DATA AUDIO...
                   bench archive seek DATA
            DATA is a data folder for this alone. For cost and rescan it must have a catalogue.""";

    private ArchiveBenchmark() {}

    public static void main(String[] args) throws Exception {
        String part = args.length < 2 ? "" : args[0];
        if (!(part.equals("cost") && args.length == 5)
                && !(part.equals("rescan") && args.length > 2)
                && !part.equals("seek")) {
            System.err.println(USAGE);
            System.exit(2);
        }
        Logger.getLogger("").setLevel(Level.SEVERE);
        Path data = Path.of(args[1]).toAbsolutePath();
        try (Connection connection = Connection.open(ClusterSettings.in(data))) {
            switch (part) {
                case "cost" ->
                    ArchiveCost.measure(
                            connection.cluster(),
                            data,
                            Path.of(args[2]),
                            Integer.parseInt(args[3]),
                            Integer.parseInt(args[4]));
                case "rescan" -> {
                    List<Path> files = Arrays.stream(args).skip(2).map(Path::of).toList();
                    RescanRecall.measure(connection.cluster(), data, files);
                }
                default -> ArchiveSeek.measure(connection.cluster());
            }
        }
        System.exit(0);
    }
}
