package org.spinwatch.cli.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** The promises that only a monitor shows, once it has logged a play. */
class InterfaceInUseTest {
    private static final int RATE = Schemes.standard().sampleRate();

    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static final List<String> METRICS = new ArrayList<>();
    private static String openApi;
    private static Instant start;

    @BeforeAll
    static void logAPlay() throws Exception {
        // The broker may delete audio that is older than the archive keeps, even before it is matched.
        start = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
        broker = TestBroker.start(folder.resolve("data"));
        float[] tune = Tune.compose(1, 15, RATE);
        float[] air = Audio.join(tune, Audio.noise(2, 60 * RATE, 0.05));
        save(tune, "tune.wav");
        save(Tune.compose(2, 15, RATE), "other.wav");
        Path manifest = Files.writeString(
                folder.resolve("tracks.csv"),
                "file,title,artist,album,label,isrc,owner,kind\ntune.wav,Title,Artist,Album,Label,ZZAAA2600001,Owner,song\n");
        call("catalog", "add", "--manifest", manifest);
        try (LoopbackServer station =
                new LoopbackServer((request, out) -> out.write("HTTP/1.0 404 Not Found\r\n\r\n".getBytes(UTF_8)))) {
            call("station", "add", "fm", station.url("/fm"), "--name", "Channel");
            try (Launched run = Spinwatch.launch("run", "--port", 0, "--data", folder.resolve("data"))) {
                run.awaitReady();
                List<ProducerRecord<String, byte[]>> records = chunks(air);
                records.add(0, new ProducerRecord<>(Topics.HEALTH, "fm", "unreadable".getBytes(UTF_8)));
                broker.cluster().send(records);
                await().atMost(Launched.PATIENCE)
                        .pollInterval(Duration.ofMillis(300))
                        .until(() -> {
                            String metrics = run.get("/metrics").body();
                            // A station's own metrics go when its audio stops.
                            METRICS.addAll(Outputs.metrics(metrics));
                            return metrics.contains("alert_unreadable")
                                    && metrics.contains("play.ended")
                                    && run.get("/api/v1/plays").body().contains("\"end\":\"");
                        });
                openApi = run.get("/api/v1/openapi.json").body();
            }
        }
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void metricsStay() throws IOException {
        Promises.keep("metrics", METRICS);
    }

    @Test
    void routesStay() throws IOException {
        Promises.keep("routes", RouteFacts.of(Json.MAPPER.readTree(openApi)));
    }

    @Test
    void columnsAndFieldsOfFilesStay() throws IOException {
        List<String> facts = new ArrayList<>();
        Path tune = folder.resolve("tune.wav");
        Object[] station = {"--station", "fm"};
        facts.addAll(columns("catalog list --format csv", ","));
        facts.addAll(fields("catalog list --format json"));
        facts.addAll(fields("station list --format json"));
        facts.addAll(columns("scan --format csv", ",", tune));
        facts.addAll(columns("scan --format pex", ",", tune));
        facts.addAll(fields("scan --format json", tune));
        facts.addAll(columns("plays --format csv", ",", station));
        facts.addAll(fields("plays --format json", station));
        facts.addAll(columns("report --format csv", ",", station));
        facts.addAll(fields("report --format jsonl", station));
        facts.addAll(columns("report --format npr", "\t", station));
        // It has no header, so each value says what it is.
        facts.addAll(columns(
                "report --format soundexchange --service Service --category A --tuning-hours 7", "\\|", station));
        facts.addAll(evaluation());
        facts.addAll(verdicts());
        facts.addAll(repeats());
        Object[] week = {"--week", LocalDate.ofInstant(start, ZoneOffset.UTC), "--tz", "UTC"};
        facts.addAll(columns("chart --format csv", ",", week));
        facts.addAll(fields("chart --format json", week));
        output("layout add Society --column title");
        facts.addAll(fields("layout list --format json"));
        byte[] mp3 = Encoding.MP3.stream(Audio.toPcm(Tune.compose(1, 15, RATE)), RATE, Tags.NONE);
        try (LoopbackServer live = new LoopbackServer(
                new Broadcast(mp3, Encoding.MP3.bitRate(), Instant.now().minusSeconds(15), seconds -> "Title"))) {
            facts.addAll(fields("station test --format json", live.url("/")));
        }
        Promises.keep("outputs", facts);
    }

    private static List<String> verdicts() throws IOException {
        Path order =
                Files.writeString(folder.resolve("order.csv"), "Station,Date,ISCI,Rate\nfm," + start + ",tune,45\n");
        Path log = Files.writeString(folder.resolve("log.csv"), "Time,Title,Artist\n" + start + ",Title,Artist\n");
        List<String> facts = new ArrayList<>(columns("verify --format csv --bookings", ",", order));
        facts.addAll(fields("verify --format json --bookings", order));
        facts.addAll(columns("verify --format csv --playlist", ",", log, "--station", "fm"));
        facts.addAll(fields("verify --format json --playlist", log, "--station", "fm"));
        return facts;
    }

    private static List<String> repeats() throws IOException {
        Object[] files = {folder.resolve("a.wav"), folder.resolve("b.wav")};
        save(Audio.join(Tune.compose(3, 15, RATE), Tune.compose(4, 15, RATE), Tune.compose(5, 15, RATE)), "a.wav");
        save(Audio.join(Tune.compose(6, 15, RATE), Tune.compose(4, 15, RATE), Tune.compose(7, 15, RATE)), "b.wav");
        List<String> facts = new ArrayList<>(columns("discover --format csv", ",", files));
        facts.addAll(fields("discover --format json", files));
        return facts;
    }

    private static List<String> evaluation() throws IOException {
        Path out = folder.resolve("evaluation");
        output(
                "evaluate --scheme mlh --distortion clear --track-seconds 15 --air-seconds 8 --out",
                out,
                folder.resolve("tune.wav"),
                folder.resolve("other.wav"));
        List<String> facts = new ArrayList<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".csv")).toList()) {
                String header = Files.readAllLines(file).get(0);
                facts.addAll(Outputs.columns("evaluate " + file.getFileName(), List.of(header.split(",", -1))));
            }
        }
        return facts;
    }

    private static List<String> columns(String command, String delimiter, Object... more) {
        String first = output(command, more).lines().findFirst().orElse("");
        return Outputs.columns(command, List.of(first.split(delimiter, -1))).stream()
                .map(String::strip)
                .toList();
    }

    private static List<String> fields(String command, Object... more) throws IOException {
        return Outputs.fields(command + " $", Json.MAPPER.readTree(output(command, more)));
    }

    private static String output(String command, Object... more) {
        return call(Stream.concat(Arrays.stream(command.split(" ", -1)), Arrays.stream(more))
                .toArray());
    }

    private static String call(Object... args) {
        return Spinwatch.call(Stream.concat(Arrays.stream(args), Stream.of("--data", folder.resolve("data")))
                        .toArray())
                .ok();
    }

    private static List<ProducerRecord<String, byte[]>> chunks(float[] audio) {
        short[] pcm = Audio.toPcm(audio);
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        for (int second = 0; second < pcm.length / RATE; second++) {
            short[] samples = Arrays.copyOfRange(pcm, second * RATE, (second + 1) * RATE);
            records.add(
                    new Chunk(RATE, 1, (long) second * RATE, start.plusSeconds(second), null, samples).toRecord("fm"));
        }
        return records;
    }

    private static void save(float[] audio, String name) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * audio.length);
        bytes.asShortBuffer().put(Audio.toPcm(audio));
        AudioFormat format = new AudioFormat(RATE, 16, 1, true, true);
        try (AudioInputStream in =
                new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, audio.length)) {
            AudioSystem.write(
                    in, AudioFileFormat.Type.WAVE, folder.resolve(name).toFile());
        }
    }
}
