package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

class OtherSchemeTest {
    private static final int RATE = 22_050;

    @Test
    void aCataloguesSchemeHoldsFromImportToTheLiveAudio(@TempDir Path folder) throws Exception {
        Path data = folder.resolve("data");
        Path track = folder.resolve("tune.wav");
        short[] tune = Audio.toPcm(Tune.compose(1, 12, RATE));
        Encoding.WAV.write(track, tune, RATE, Tags.NONE);
        // Only a song is announced at once on a new connection.
        Path manifest = Files.writeString(folder.resolve("tracks.csv"), "file,kind\ntune.wav,song\n");
        Broadcast radio = new Broadcast(
                Encoding.MP3.stream(tune, RATE, Tags.NONE), Encoding.MP3.bitRate(), Instant.now(), seconds -> "");

        try (TestBroker broker = TestBroker.start(data);
                LoopbackServer server = new LoopbackServer(radio)) {
            try (CatalogScheme whileEmpty = new CatalogScheme(broker.cluster())) {
                assertThat(whileEmpty.settle().name()).isEqualTo("lanes");
                Spinwatch.call("catalog", "add", track, "--manifest", manifest, "--scheme", "mlh", "--data", data)
                        .ok();
                await().atMost(Launched.PATIENCE)
                        .until(() -> whileEmpty.failure().isPresent());
                assertThat(whileEmpty.failure().orElseThrow()).hasMessageContaining("scheme has changed to mlh");
            }

            Result mixed = Spinwatch.call("catalog", "add", track, "--scheme", "prh", "--data", data);
            assertThat(mixed.exit()).isOne();
            assertThat(mixed.err()).contains("uses the scheme mlh, and cannot mix schemes");
            assertThat(Spinwatch.call("scan", track, "--format", "pex", "--data", data)
                            .ok())
                    .contains("tune,tune,0,12,0,12");

            try (Launched run = Spinwatch.launch(
                    "run",
                    "--data",
                    data,
                    "--kafka",
                    broker.address(),
                    "--port",
                    0,
                    "--roles",
                    "ingest,matcher",
                    "--station",
                    "fm=" + server.url("/"))) {
                run.awaitOutput("fm +started +tune");
            }
            assertThat(TestBroker.records(broker.cluster(), Topics.AUDIO))
                    .extracting(record -> Chunk.decode(record.value()).sampleRate())
                    .containsOnly(5512);
        }
    }
}
