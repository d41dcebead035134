package org.spinwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The processes of a live benchmark, the radio and the monitor, with their files in one folder. They end with it. */
final class Rig {
    private static final int START_SECONDS = 600;

    private final Path work;
    private final String launcher;
    private final String javaOptions;
    private final List<Process> processes = new ArrayList<>();
    private String radio;

    Rig(Path work, String launcher, String javaOptions) throws IOException {
        this.work = Files.createDirectories(work);
        this.launcher = launcher;
        this.javaOptions = javaOptions;
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopAll));
    }

    /** Writes the catalogue and starts the {@link RadioServer}. */
    Programme goOnAir(int stations, boolean faults, Path music) throws IOException, InterruptedException {
        List<String> serve = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                RadioServer.class.getName(),
                work.resolve("catalog").toString(),
                Integer.toString(stations),
                Boolean.toString(faults)));
        if (music != null) {
            serve.add(music.toString());
        }
        System.err.println("Preparing the programme. Logs are in " + work);
        String[] onAir =
                await(start("radio", serve), "radio", "on air (\\S+ \\S+)\n").split(" ", 2);
        radio = onAir[0];
        return new Programme(Instant.parse(onAir[1]), stations);
    }

    /** A station's URL is this, its number and a slash. */
    String radio() {
        return radio;
    }

    Path data() {
        return work.resolve("data");
    }

    /** Starts the monitor. The first start adds the catalogue. */
    Process run(String... flags) throws IOException {
        return runAs("run", flags);
    }

    /** Runs another command on the data folder, to its end. */
    void call(String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(words));
        command.addAll(List.of("--data", data().toString()));
        if (start("call", command).waitFor() != 0) {
            throw new IOException(command + " failed:\n" + Files.readString(log("call")));
        }
    }

    /** Starts a monitor whose log has this name. */
    Process runAs(String name, String... flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher, "run", "--data", data().toString(), "--port", "0"));
        command.addAll(List.of(flags));
        if (!Files.exists(data())) {
            command.addAll(List.of("--catalog", work.resolve("catalog").toString()));
        }
        return start(name, command);
    }

    /** Waits until the monitor has printed the pattern, and returns its group. */
    String await(Process monitor, String regex) throws IOException, InterruptedException {
        return await(monitor, "run", regex);
    }

    Path log(String name) {
        return work.resolve(name + ".log");
    }

    private synchronized Process start(String name, List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log(name).toFile());
        builder.environment().keySet().removeIf(variable -> variable.startsWith("SPINWATCH_"));
        builder.environment().merge("JAVA_OPTS", " " + javaOptions, String::concat);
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

    String await(Process process, String name, String regex) throws IOException, InterruptedException {
        for (int tenths = 0; tenths < 10 * START_SECONDS && process.isAlive(); tenths++) {
            Matcher found = Pattern.compile(regex).matcher(Files.readString(log(name)));
            if (found.find()) {
                return found.group(1);
            }
            Thread.sleep(100);
        }
        throw new IOException(name + " did not start:\n" + Files.readString(log(name)));
    }
}
