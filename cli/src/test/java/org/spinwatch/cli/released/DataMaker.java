package org.spinwatch.cli.released;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/**
 * Has a release monitor stations, kills it in mid-play, and packs what it stored for {@link StoredDataTest}. {@code
 * bin/store-data} runs this file alone on that release's jars, so it uses released classes only.
 *
 * <p>The zip holds the folder as {@code data/}, the two streams that were sent, and the release's own API answers by
 * path: in {@code answers.json}, and as WAV in {@code audio.json}. A release that compressed no audio has instead, in
 * {@code evidence.sha256}, a hash of the samples that it gave for the kept play.
 */
public final class DataMaker {
    static final int BIT_RATE = 32_000;
    static final int OPEN_SECONDS = 30;
    static final String PLAYS = "plays?rejected=include";

    /** Long enough after connecting that a play is not set aside. */
    private static final int LEAD_SECONDS = 14;

    private static final int RATE = 16_000;
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Pattern NOT_STORED =
            Pattern.compile("logs/.*|discovery/memory|broker\\.address|.*/LOG(\\.old.*)?");

    private final Path work;
    private final Path packed;
    private final HttpClient http = HttpClient.newHttpClient();
    private final AtomicInteger refusals = new AtomicInteger();
    private volatile Broadcast onAir;
    private volatile Broadcast repeats;
    private volatile Thread sender;
    private volatile boolean refusing;
    private String api;

    private DataMaker(Path work) throws IOException {
        this.work = work;
        this.packed = Files.createDirectories(work.resolve("packed"));
    }

    /** Takes the release's launcher, a scratch folder and the zip file to write. */
    public static void main(String[] args) throws Exception {
        Logger.getLogger("").setLevel(Level.SEVERE);
        DataMaker maker = new DataMaker(Path.of(args[1]));
        maker.monitorAndKill(args[0]);
        maker.pack(Path.of(args[2]));
    }

    private void monitorAndKill(String launcher) throws Exception {
        Path output = work.resolve("output");
        ProcessBuilder command = new ProcessBuilder(
                        launcher,
                        "run",
                        "--data",
                        packed + "/data",
                        "--port",
                        "0",
                        "--archive-age",
                        "36500d",
                        "--evidence-age",
                        "36500d")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        command.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + work);
        Process run = command.start();
        try (LoopbackServer server = new LoopbackServer(this::answer)) {
            await("the start", () -> !run.isAlive() || Files.readString(output).contains("Ready"));
            api = find("Dashboard: +(\\S+)", Files.readString(output)) + "api/v1/";
            keepDeliveriesForGood(find("Kafka: +(\\S+)", Files.readString(output)));
            monitor(server);
            // Before the server closes, which would be news to store.
            run.destroyForcibly().waitFor();
        } finally {
            run.destroyForcibly().waitFor();
            System.err.print(Files.readString(output));
        }
    }

    private void monitor(LoopbackServer server) throws Exception {
        byte[] first = stream(
                "first.mp3",
                silence(2),
                track("aside", 4, 8),
                silence(LEAD_SECONDS),
                track("kept", 1, 8),
                track("rejected", 2, 8),
                silence(240));
        byte[] second = stream("second.mp3", silence(LEAD_SECONDS), track("open", 3, OPEN_SECONDS), silence(70));
        String recorded = record();
        String item = discover(server);
        send("POST", "subscriptions", """
                {"id": "billing", "target": {"kind": "webhook", "url": "%s"}}""".formatted(server.url("/hook")));
        send("PUT", "stations/news", "{\"url\": \"" + server.url("/news") + "\", \"name\": \"Nouvelles à Neuf\"}");
        send("PUT", "stations/jazz", "{\"url\": \"" + server.url("/jazz") + "\", \"name\": \"Jazz FM\"}");
        await(
                "the first refusals",
                () -> Collections.frequency(get("stations").findValuesAsText("state"), "down") == 2);

        air(first);
        await(
                "two ended plays",
                () -> playOf("kept").hasNonNull("end") && playOf("rejected").hasNonNull("end"));
        onAir = null;
        sender.interrupt();
        await("the outage", () -> get("stations/jazz").path("state").asText().equals("down"));
        send("POST", "plays/" + playOf("rejected").path("id").asText() + "/reject", "{\"note\": \"A rehearsal\"}");
        ObjectNode audio = Json.MAPPER.createObjectNode();
        for (String path :
                List.of("plays/" + playOf("kept").path("id").asText() + "/audio?margin=0", recorded, item + "/audio")) {
            audio.put(path, send("GET", path, new byte[0]));
        }
        Files.writeString(packed.resolve("audio.json"), audio.toString());
        Thread.sleep(5_000);

        air(second);
        await(
                "the station's return",
                () -> get("stations/jazz").path("state").asText().equals("up"));
        refusing = true;
        await("the open play", () -> playOf("open").has("id"));
        await("a refused alert", () -> !get("failures").path("failures").isEmpty());
        ObjectNode answers = Json.MAPPER.createObjectNode();
        for (String path : List.of(
                PLAYS,
                "tracks",
                "stations",
                "subscriptions",
                "failures",
                "layouts",
                "campaigns/spring",
                "rescan",
                item)) {
            answers.set(path, get(path));
        }
        // It says when the verdicts were asked for.
        answers.withObjectProperty("campaigns/spring").remove("time");
        Files.writeString(packed.resolve("answers.json"), answers.toPrettyString());
        if (playOf("open").hasNonNull("end")) {
            throw new IllegalStateException("the last play ended before the kill");
        }
    }

    /** Adds a recording, and what users make of one. Returns the path of its unidentified audio. */
    private String record() throws Exception {
        Path file = work.resolve("logger.wav");
        float[] air = Audio.join(Tune.compose(10, 20, RATE), track("logged", 5, 8), silence(60));
        Encoding.WAV.at(RATE, 1, 0).write(file, Audio.toPcm(air), RATE, Tags.NONE);
        send(
                "POST",
                "stations/logger/recordings?filename=logger.wav&start=2024-01-14T09:00:00Z",
                Files.readAllBytes(file));
        send("POST", "stations/logger/plays", """
                {"start": "2024-01-14T09:00:00Z", "end": "2024-01-14T09:00:10Z", "title": "By hand"}""");
        send("PUT", "stations/logger", """
                {"name": "The Logger", "zone": "Europe/London", "country": "GB", "tags": ["talk"]}""");
        send("PUT", "layouts/Society", """
                {"columns": [{"field": "start"}, {"field": "composer"}]}""");
        send(
                "PUT",
                "campaigns/spring?name=Spring",
                "Station,Date,ISCI,Rate\nlogger,2024-01-14T09:00:20Z,logged,45\n".getBytes(US_ASCII));
        send("POST", "rescan", "{}");
        await("the re-scan", () -> get("rescan").path("state").asText().equals("done"));
        return "stations/logger/audio?from=2024-01-14T09:00:12Z&to=2024-01-14T09:00:18Z";
    }

    /** Has a station repeat a spot until it is an item, and removes the station. Returns the item's path. */
    private String discover(LoopbackServer server) throws Exception {
        float[] spot = Tune.compose(11, 10, RATE);
        float[] air = Audio.join(
                Tune.compose(22, 50, RATE), spot, Tune.compose(13, 20, RATE), spot, Tune.compose(14, 240, RATE));
        repeats = new Broadcast(mp3(air), BIT_RATE, Instant.now(), seconds -> "The Mix");
        send("PUT", "stations/mix", "{\"url\": \"" + server.url("/mix") + "\"}");
        await("an item", () -> get("items").path("items").has(0));
        send("DELETE", "stations/mix", new byte[0]);
        return "items/" + get("items").at("/items/0/id").asText();
    }

    /** The one setting that no user has: without it, the waiting delivery would expire after 30 days. */
    private static void keepDeliveriesForGood(String broker) {
        Cluster cluster = new Cluster(broker, Map.of());
        try (Admin admin = cluster.admin()) {
            cluster.await(admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, Topics.DELIVERIES),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET))))
                    .all());
        }
    }

    private void answer(LoopbackServer.Request request, OutputStream out) throws IOException, InterruptedException {
        Broadcast broadcast = onAir;
        if (request.path().startsWith("/jazz") && broadcast != null) {
            sender = Thread.currentThread();
            broadcast.answer(request, out);
        }
        if (request.path().equals("/mix")) {
            repeats.answer(request, out);
        }
        boolean hook = request.path().equals("/hook");
        // A second refusal would put the next attempt off by five minutes.
        if (hook && refusing && refusals.getAndIncrement() > 0) {
            Thread.sleep(PATIENCE.toMillis());
        }
        out.write(("HTTP/1.0 " + (hook && !refusing ? "200 OK" : "503 Away") + "\r\nContent-Length: 0\r\n\r\n")
                .getBytes(US_ASCII));
        // Closing with the request's body unread resets the connection.
        Thread.sleep(1_000);
    }

    /** A changed URL makes the station connect at once, whatever its wait has grown to. */
    private void air(byte[] mp3) throws Exception {
        String url = get("stations/jazz").path("url").asText();
        onAir = new Broadcast(mp3, BIT_RATE, Instant.now(), seconds -> "The Morning Show");
        send(
                "PUT",
                "stations/jazz",
                "{\"url\": \"" + url.replaceFirst("\\?.*", "") + "?" + mp3.length + "\", \"name\": \"Jazz FM\"}");
    }

    private float[] track(String id, int seed, int seconds) throws Exception {
        float[] tune = Tune.compose(seed, seconds, RATE);
        Path file = work.resolve(id + ".wav");
        Encoding.WAV.at(RATE, 1, 0).write(file, Audio.toPcm(tune), RATE, Tags.NONE);
        String query =
                "filename=%s.wav&id=%s&title=Caf%%C3%%A9+%d&artist=The+Oscillators&owner=Sine+Records&composer=A.+Writer&isrc=ZZDEM000000%d";
        send("POST", "tracks?" + query.formatted(id, id, seed, seed), Files.readAllBytes(file));
        return tune;
    }

    private static float[] silence(int seconds) {
        return new float[seconds * RATE];
    }

    private byte[] stream(String name, float[]... parts) throws IOException {
        byte[] mp3 = mp3(Audio.join(parts));
        Files.write(packed.resolve(name), mp3);
        return mp3;
    }

    private static byte[] mp3(float[] audio) throws IOException {
        return Encoding.MP3.at(RATE, 1, BIT_RATE).stream(Audio.toPcm(audio), RATE, Tags.NONE);
    }

    private JsonNode playOf(String track) throws Exception {
        for (JsonNode play : get(PLAYS).path("plays")) {
            if (play.at("/track/id").asText().equals(track)) {
                return play;
            }
        }
        return Json.MAPPER.missingNode();
    }

    private JsonNode get(String path) throws Exception {
        return Json.MAPPER.readTree(send("GET", path, new byte[0]));
    }

    private void send(String method, String path, String json) throws Exception {
        send(method, path, Json.MAPPER.writeValueAsBytes(Json.MAPPER.readTree(json)));
    }

    private byte[] send(String method, String path, byte[] body) throws Exception {
        HttpResponse<byte[]> answer = http.send(
                HttpRequest.newBuilder(URI.create(api + path))
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
        if (answer.statusCode() >= 300) {
            throw new IOException(method + " " + path + ": " + new String(answer.body(), US_ASCII));
        }
        return answer.body();
    }

    private void pack(Path zip) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
                Stream<Path> files = Files.walk(packed)) {
            out.setLevel(9);
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = packed.relativize(file).toString();
                if (!NOT_STORED.matcher(name.replaceFirst("^data/", "")).matches()) {
                    out.putNextEntry(new ZipEntry(name));
                    Files.copy(file, out);
                }
            }
        }
    }

    private static String find(String regex, String text) {
        Matcher found = Pattern.compile(regex).matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("run did not start");
        }
        return found.group(1);
    }

    private static void await(String what, Callable<Boolean> condition) throws Exception {
        for (long began = System.nanoTime(); !condition.call(); Thread.sleep(250)) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new IllegalStateException("gave up waiting for " + what);
            }
        }
    }
}
