package org.spinwatch.ingest.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.RATE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Signals;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.ingest.Chunker;
import org.spinwatch.ingest.source.LocalSource;

class FeedReaderTest {
    private static final double NOON = 1_772_452_800;

    private final List<Chunk> chunks = new ArrayList<>();
    private final List<String> said = new ArrayList<>();

    @Test
    void liveAudioIsDatedByItsArrivalThroughABurstAndAStall() {
        // 20 s come at once, and the source loses a minute after 50.
        arrive(90, at -> NOON + Math.max(20, at) + (at > 50 ? 60 : 0));
        assertThat(samples()).hasSize(90 * RATE);
        assertThat(chunks).allSatisfy(chunk -> {
            double at = (double) chunk.position() / RATE;
            assertThat(Chunker.seconds(chunk.time())).isCloseTo(NOON + at + (at >= 50 ? 60 : 0), within(0.01));
        });
        assertThat(said).isEmpty();
    }

    @Test
    void aWrongSampleRateIsNamed() {
        arrive(60, at -> NOON + at * 44_100 / 48_000);
        assertThat(said).singleElement().asString().contains("1.09 times the pace", "sample rate");
    }

    @Test
    void rawSamplesThatComeAtOnceArePlayedFromNowOn() throws InterruptedException {
        short[] tone = Signals.tone(440, 2, 22_050);
        ByteBuffer bytes = ByteBuffer.allocate(2 * tone.length + 1).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(tone);
        double before = System.currentTimeMillis() / 1e3;

        new FeedReader(pipe(bytes.array(), 22_050), RATE, 0, chunks::add, said::add, said::add).run();

        assertThat(samples().length).isCloseTo(2 * RATE, within(20));
        assertThat(Signals.level(samples(), 440, 1)).isCloseTo(1, within(0.02));
        assertThat(Chunker.seconds(chunks.get(0).time())).isBetween(before, System.currentTimeMillis() / 1e3 - 0.9);
        assertThat(said).singleElement().asString().contains("faster than it plays");
    }

    @Test
    void containersAreDecodedAndAWavOutlastsTheLengthInItsHeader() throws IOException {
        byte[] wav = Signals.stream(Encoding.WAV, 440, 3);
        int data = new String(wav, StandardCharsets.ISO_8859_1).indexOf("data");
        ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(data + 4, 1000);
        for (byte[] stream :
                List.of(wav, Signals.stream(Encoding.MP3, 440, 3), Signals.stream(Encoding.FLAC, 440, 3))) {
            ShortBuffer all = ShortBuffer.allocate(4 * RATE);
            LocalSource source = pipe(stream, null);
            source.play(RATE, title -> {}, all::put);
            assertThat(Signals.level(all.array(), 440, 2.3)).isCloseTo(1, within(0.1));
            assertThat(source.ended()).isTrue();
        }
    }

    @Test
    void whatIsNoAudioIsRefused() {
        byte[] text = "no audio here\n".repeat(20_000).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(new FeedReader(pipe(text, null), RATE, 0, chunks::add, said::add, said::add)::run)
                .hasMessageContainingAll("gives no audio", "--raw RATE");
    }

    private static LocalSource pipe(byte[] bytes, Integer rawRate) {
        return LocalSource.pipe(new ByteArrayInputStream(bytes), rawRate);
    }

    /** Gives tenths of a second, each at the time that {@code arrival} has for its end. */
    private void arrive(int seconds, DoubleUnaryOperator arrival) {
        FeedPace pace = new FeedPace(RATE, new Chunker(RATE, 1, 0, chunks::add), said::add);
        for (int i = 1; i <= 10 * seconds; i++) {
            pace.accept(new short[RATE / 10], 0, RATE / 10, arrival.applyAsDouble(i / 10.0));
        }
        pace.finish();
    }

    private short[] samples() {
        ShortBuffer all = ShortBuffer.allocate(100 * RATE);
        chunks.forEach(chunk -> all.put(chunk.samples()));
        return Arrays.copyOf(all.array(), all.position());
    }
}
