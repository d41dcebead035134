package org.spinwatch.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real process. Closing it kills it. Its output stays in target/launched. */
public final class Launched implements AutoCloseable {
    /** For anything that must happen, however busy the machine is. */
    public static final Duration PATIENCE = Duration.ofMinutes(4);

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Process process;
    private final Path folder;

    private Launched(Process process, Path folder) {
        this.process = process;
        this.folder = folder;
    }

    /** Starts a main class on the tests' class path. */
    public static Launched start(Class<?> main, Map<String, String> environment, String... args) {
        return start(main.getName(), environment, args);
    }

    /** Starts a main class by its name, or a source file by its path. */
    public static Launched start(String main, Map<String, String> environment, String... args) {
        try {
            Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "launched")), "")
                    .toAbsolutePath();
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx512m",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:-UsePerfData",
                    "-Djava.io.tmpdir=" + folder,
                    main));
            command.addAll(List.of(args));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("SPINWATCH_"));
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            builder.environment().put("LC_ALL", "C.UTF-8");
            builder.environment().putAll(environment);
            Process process = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
            return new Launched(process, folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String out() {
        return read("out");
    }

    public String err() {
        return read("err");
    }

    /** Waits until stdout or stderr holds the pattern, and returns its last group. Fails if the process ends first. */
    public String awaitOutput(String regex) {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(PATIENCE)
                .until(() ->
                        !process.isAlive() || pattern.matcher(out() + err()).find());
        Matcher found = pattern.matcher(out() + err());
        if (!found.find()) {
            throw new AssertionError("ended without '" + regex + "':\n" + out() + err());
        }
        return found.group(found.groupCount());
    }

    /** Waits until {@code run} says that every role is ready. */
    public Launched awaitReady() {
        awaitOutput("Ready");
        return this;
    }

    /** Asks the HTTP server of {@code run --port 0} for a path. */
    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        URI uri = URI.create(awaitOutput("(?:Dashboard|Status): +(http://[^/\\s]+)/") + path);
        return HTTP.send(HttpRequest.newBuilder(uri).timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Waits for the process to end by itself. */
    public Result awaitExit() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return new Result(process.exitValue(), out(), err());
    }

    /** Sends SIGTERM, and waits for the end. */
    public Result stop() {
        process.destroy();
        return awaitExit();
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        process.destroyForcibly()
                .onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void close() {
        kill();
    }

    private String read(String stream) {
        try {
            return new String(Files.readAllBytes(folder.resolve(stream)), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
