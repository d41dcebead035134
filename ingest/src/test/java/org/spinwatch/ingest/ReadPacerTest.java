package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Chunk;

class ReadPacerTest {
    private static final int RATE = 8000;
    private static final double START = 1_700_000_000;
    private static final int SECONDS = 300;

    @ParameterizedTest
    @ValueSource(doubles = {0.025, 0.1, 0.2, 0.5})
    void aReaderThatRestsWakesSeldomAndDatesAllAudioAsOneThatDoesNot(double packetSeconds) {
        List<Chunk> chunks = new ArrayList<>();
        Chunker chunker = new Chunker(RATE, 1, ReconnectOverlap.NONE, new PrerollDetector(true), chunks::add);
        Random random = new Random(1);
        short[] packet = new short[(int) (packetSeconds * RATE)];
        int packets = (int) Math.round(SECONDS / packetSeconds);
        double now = START;
        int wakes = 0;
        for (int sent = 1; sent <= packets; sent++) {
            double waited = Math.max(0, START + sent * packetSeconds - now);
            double rest = ReadPacer.after(waited, chunker.settled(), random);
            wakes += waited > 0 ? 1 : 0;
            now += waited + rest;
            chunker.waited(waited + rest);
            chunker.accept(packet, 0, packet.length, now);
        }
        chunker.finish();

        assertThat((double) wakes / SECONDS).isLessThan(2.5);
        assertThat(chunks.stream().mapToInt(chunk -> chunk.samples().length).sum())
                .isEqualTo(SECONDS * RATE);
        assertThat(chunks)
                .allSatisfy(chunk -> assertThat(Chunker.seconds(chunk.time()))
                        .isCloseTo(START + (double) chunk.position() / RATE, within(0.05)));
    }
}
