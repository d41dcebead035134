package org.spinwatch.cli.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** What the tests of {@code run} share: music to put on air, and the ways to read what was found. */
final class OnAir {
    static final int RATE = Schemes.standard().sampleRate();

    private static final int BIT_RATE = 32_000;

    private OnAir() {}

    static float[] tune(long seed, double seconds) {
        return Tune.compose(seed, seconds, RATE);
    }

    /** Saves the audio without loss. */
    static Path save(Path file, float[] audio) throws IOException {
        Files.createDirectories(file.getParent());
        Encoding.WAV.at(RATE, 1, 0).write(file, Audio.toPcm(audio), RATE, Tags.NONE);
        return file;
    }

    static byte[] mp3(float[]... parts) throws IOException {
        return Encoding.MP3.at(16_000, 1, BIT_RATE).stream(Audio.toPcm(Audio.join(parts)), RATE, Tags.NONE);
    }

    static LoopbackServer station(byte[] mp3, Supplier<Instant> start) throws IOException {
        return new LoopbackServer((request, out) ->
                new Broadcast(mp3, BIT_RATE, start.get(), seconds -> "The Morning Show").answer(request, out));
    }

    static List<Event> events(Cluster cluster, String topic) {
        return TestBroker.records(cluster, topic).stream()
                .map(record -> Event.decode(record.value()))
                .toList();
    }

    /** The plays in the plays topic, as they started and as they ended. */
    static List<PlayRecord> plays(Cluster cluster) {
        return events(cluster, Topics.PLAYS).stream()
                .map(event -> ((Event.Played) event).play())
                .toList();
    }

    /** Each play that the API lists, in the form of {@link #line}. */
    static List<String> playLog(Launched run) throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>();
        for (JsonNode play :
                Json.MAPPER.readTree(run.get("/api/v1/plays").body()).path("plays")) {
            lines.add(line(
                    play.path("id").asText(),
                    play.path("station").asText(),
                    play.at("/track/id").asText(),
                    Instant.parse(play.path("start").asText()),
                    play.path("end").isNull()
                            ? null
                            : Instant.parse(play.path("end").asText())));
        }
        return lines;
    }

    static List<String> linesOfEnded(List<PlayRecord> plays) {
        return plays.stream()
                .filter(play -> play.end() != null)
                .map(play -> line(play.id(), play.station(), play.track().id(), play.start(), play.end()))
                .toList();
    }

    private static String line(Object... fields) {
        return Arrays.toString(fields);
    }

    /** The value of a meter without labels. */
    static double meter(Launched run, String name) throws IOException, InterruptedException {
        return run.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElse(Double.NaN);
    }
}
