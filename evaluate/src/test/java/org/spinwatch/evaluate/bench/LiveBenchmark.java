package org.spinwatch.evaluate.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Follower;
import org.spinwatch.events.Station;
import org.spinwatch.events.Stations;
import org.spinwatch.events.Topics;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the real launcher against live stations that another process serves on loopback, and measures it. */
@Command(
        name = "bench live",
        description = "Monitor generated live stations with one 'spinwatch run', and report lag, delay and memory.",
        footer = "%nExits with 1 unless every track on a station without faults is one play, and no play is false.")
final class LiveBenchmark implements Callable<Integer> {
    private static final int START_SECONDS = 600;
    /** Tracks that go on air this near either end of the run are not counted. */
    private static final int MARGIN_SECONDS = 20;

    @Option(names = "--stations", paramLabel = "N", description = "Default: 200.")
    int stations = 200;

    @Option(names = "--minutes", paramLabel = "N", description = "Default: 10.")
    int minutes = 10;

    @Option(
            names = "--faults",
            description = "Soak: mix in HLS and Opus, give every second station faults, add and remove a station, and"
                    + " collect garbage before each measurement.")
    boolean faults;

    @Option(names = "--music", paramLabel = "DIR", description = "Air excerpts of these files, not composed tunes.")
    Path music;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            required = true,
            description = "Keep the data and logs in this empty folder.")
    Path work;

    @Option(names = "--launcher", hidden = true, required = true)
    String launcher;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private final List<Process> processes = new ArrayList<>();

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        Logger.getLogger("").setLevel(Level.WARNING);
        System.exit(new CommandLine(new LiveBenchmark())
                .setOverwrittenOptionsAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Files.createDirectories(work);
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopAll));
        String catalog = work.resolve("catalog").toString();
        List<String> serve = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Radio.class.getName(),
                catalog,
                Integer.toString(stations),
                Boolean.toString(faults)));
        if (music != null) {
            serve.add(music.toString());
        }
        System.err.println("Preparing the programme. Logs are in " + work);
        Process radio = start("radio", serve);
        String[] onAir = await(radio, "radio", "on air (\\S+ \\S+)\n").split(" ", 2);
        Programme programme = new Programme(Instant.parse(onAir[1]), stations);
        Process monitor = start(
                "run",
                List.of(
                        launcher,
                        "run",
                        "--data",
                        work.resolve("data").toString(),
                        "--catalog",
                        catalog,
                        "--port",
                        "0"));
        await(monitor, "run", "(Ready)");
        Cluster cluster = new Cluster(await(monitor, "run", "Kafka: +(\\S+)"), Map.of());
        String dashboard = await(monitor, "run", "Dashboard: +(\\S+)");
        Score score = new Score(programme);
        try (Admin admin = cluster.admin();
                Follower events = Follower.start(
                        cluster, "bench", List.of(Topics.PLAYS, Topics.HEALTH), Map.of(), score::accept)) {
            events.awaitCaughtUp();
            Stations list = new Stations(cluster);
            list.put(IntStream.range(0, stations)
                    .mapToObj(i -> new Station(Programme.id(i), onAir[0] + i + "/", null))
                    .toList());
            Instant from = Instant.now().plusSeconds(MARGIN_SECONDS);
            watch(new Vitals(monitor, dashboard, admin, stations), list, onAir[0]);
            Instant to = Instant.now().minusSeconds(MARGIN_SECONDS);
            System.out.println("Events: " + score.counts());
            if (faults) {
                System.out.println("Faults: "
                        + Files.readAllLines(log("radio")).stream()
                                .filter(line -> line.startsWith("fault"))
                                .count());
                score.report("Stations with faults", Programme::faulty, from, to);
            }
            return score.report("Stations without faults", i -> !faults || !Programme.faulty(i), from, to)
                            && score.falsePlays() == 0
                    ? 0
                    : 1;
        }
    }

    private void watch(Vitals vitals, Stations list, String radio) throws Exception {
        System.out.println("   minute"
                + Vitals.COLUMNS.stream()
                        .map(name -> String.format("%10s", name))
                        .collect(Collectors.joining()));
        List<double[]> rows = new ArrayList<>();
        long began = System.nanoTime();
        for (int minute = 1; minute <= minutes; minute++) {
            if (faults) {
                list.put(List.of(new Station("visitor-" + minute, radio + minute % stations + "/", null)));
                TimeUnit.SECONDS.sleep(30);
                list.remove("visitor-" + minute);
            }
            TimeUnit.NANOSECONDS.sleep(began + TimeUnit.MINUTES.toNanos(minute) - System.nanoTime());
            rows.add(vitals.take(faults));
            print(Integer.toString(minute), rows.subList(minute - 1, minute));
        }
        if (minutes >= 3) {
            System.out.println("Means of each third of the run:");
            for (int third = 0; third < 3; third++) {
                int first = third * minutes / 3;
                int last = (third + 1) * minutes / 3;
                print((first + 1) + "-" + last, rows.subList(first, last));
            }
        }
        System.out.printf("Peak RSS: %.0f MB%n", vitals.peakRssMegabytes());
    }

    private static void print(String label, List<double[]> rows) {
        System.out.printf("%9s", label);
        for (int i = 0; i < Vitals.COLUMNS.size(); i++) {
            int column = i;
            System.out.printf(
                    "%10.1f",
                    rows.stream().mapToDouble(row -> row[column]).average().orElseThrow());
        }
        System.out.println();
    }

    private synchronized Process start(String name, List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log(name).toFile());
        builder.environment().keySet().removeIf(variable -> variable.startsWith("SPINWATCH_"));
        if (faults) {
            builder.environment().merge("JAVA_OPTS", " -XX:+AlwaysPreTouch", String::concat);
        }
        Process process = builder.start();
        processes.add(0, process);
        return process;
    }

    private synchronized void stopAll() {
        for (Process process : processes) {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, 1, TimeUnit.MINUTES)
                    .join()
                    .destroyForcibly();
        }
    }

    private String await(Process process, String name, String regex) throws IOException, InterruptedException {
        for (int tenths = 0; tenths < 10 * START_SECONDS && process.isAlive(); tenths++) {
            Matcher found = Pattern.compile(regex).matcher(Files.readString(log(name)));
            if (found.find()) {
                return found.group(1);
            }
            Thread.sleep(100);
        }
        throw new IOException(name + " did not start:\n" + Files.readString(log(name)));
    }

    private Path log(String name) {
        return work.resolve(name + ".log");
    }
}
