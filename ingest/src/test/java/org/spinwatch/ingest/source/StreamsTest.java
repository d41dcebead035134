package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.join;
import static org.spinwatch.codec.Signals.level;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.codec.Signals.tone;
import static org.spinwatch.ingest.source.StreamCapture.respond;
import static org.spinwatch.ingest.source.StreamCapture.send;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** What Icecast and SHOUTcast servers send. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamsTest {
    static List<Encoding> radio() {
        return List.of(
                Encoding.MP3,
                Encoding.AAC,
                Encoding.OPUS,
                Encoding.VORBIS,
                Encoding.FLAC.in("ogg"),
                Encoding.AAC.in("mpegts"),
                Encoding.AAC.in("flv"),
                new Encoding("ac3", "mpegts", 48_000, 6, 384_000),
                new Encoding("mp2", "mpegts", 48_000, 2, 192_000));
    }

    static List<Encoding> framed() {
        return List.of(Encoding.MP3, Encoding.AAC);
    }

    @ParameterizedTest
    @MethodSource("radio")
    void aStreamGivesTheSamplesOfAFileWithItsBytesHoweverTheyAreCut(Encoding encoding, @TempDir Path folder)
            throws IOException {
        byte[] bytes = stream(encoding, 440, 4);
        Random random = new Random(3);
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            respond(out, "HTTP/1.0 200 OK");
            for (int at = 0, size; at < bytes.length; at += size) {
                size = Math.min(bytes.length - at, 1 + random.nextInt(3_000));
                out.write(bytes, at, size);
            }
        })) {
            short[] live = StreamCapture.from(server.url("/")).samples();

            assertThat(live).isEqualTo(AudioFile.readAll(Files.write(folder.resolve("saved"), bytes), RATE));
            assertThat(level(live, 440, 2)).isCloseTo(1, within(0.1));
        }
    }

    @ParameterizedTest
    @MethodSource("framed")
    void joinsInMidFrameEvenUnderTheWrongContentType(Encoding encoding) throws IOException {
        byte[] bytes = stream(encoding, 440, 5);
        for (String type : List.of("audio/mpeg", "audio/aacp", "application/octet-stream")) {
            StreamCapture heard = hear(Arrays.copyOfRange(bytes, 1_001, bytes.length), "Content-Type: " + type);

            assertThat(heard.seconds()).as(type).isBetween(4.6, 5.1);
            assertThat(level(heard.samples(), 440, 2)).isCloseTo(1, within(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({"44100, 320000", "48000, 128000", "22050, 64000", "8000, 16000"})
    void findsTheFirstWholeMp3FrameWhereverAStreamIsJoined(int rate, int bitRate) throws IOException {
        byte[] bytes = stream(Encoding.MP3.at(rate, 2, bitRate), 440, 10);
        for (int at = 1_000; at < 3_000; at += 7) {
            BufferedInputStream in = new BufferedInputStream(new ByteArrayInputStream(bytes, at, bytes.length - at));

            assertThat(FrameSync.skipToFrame(in)).contains("mp3");
            assertThat(in.available()).isGreaterThan(bytes.length - at - 1_050);
            assertThat(in.read()).isEqualTo(0xff);
        }
    }

    @ParameterizedTest
    @MethodSource("framed")
    void followsAChangeOfRateAndOfChannels(Encoding encoding) throws IOException {
        StreamCapture heard = hear(join(
                stream(encoding, 440, 3),
                stream(encoding.at(22_050, 2, 64_000), 660, 3),
                stream(encoding.at(22_050, 1, 48_000), 880, 3)));

        assertThreeTones(heard);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0", "1, 0, 1", "0, 3, 1", "2, 0, 3"})
    void followsAChangeOfCodec(int first, int second, int third) throws IOException {
        assertThreeTones(hear(join(
                stream(radio().get(first), 440, 3),
                stream(radio().get(second), 660, 3),
                stream(radio().get(third), 880, 3))));
    }

    @Test
    void hearsSoundWhoseChannelsAreInOppositePhaseAndAgainOnceThatIsMended() throws IOException {
        short[] tone = tone(440, 6, RATE);
        ByteBuffer wav = ByteBuffer.allocate(44 + 4 * tone.length).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(UTF_8)).putInt(wav.capacity() - 8).put("WAVEfmt ".getBytes(UTF_8));
        wav.putInt(16).putInt(0x2_0001).putInt(RATE).putInt(4 * RATE).putInt(0x10_0004);
        wav.put("data".getBytes(UTF_8)).putInt(4 * tone.length);
        for (int i = 0; i < tone.length; i++) {
            wav.putShort(tone[i]).putShort((short) (i < 3 * RATE ? -tone[i] : tone[i]));
        }

        short[] heard = hear(wav.array()).samples();

        assertThat(level(heard, 440, 2)).isCloseTo(1, within(0.05));
        assertThat(level(heard, 440, 5)).isCloseTo(1, within(0.05));
    }

    @Test
    void aStreamThatClaimsALengthIsStillLive() throws IOException {
        byte[] mp3 = stream(Encoding.MP3, 440, 6);
        StreamCapture heard = new StreamCapture();
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            respond(out, "HTTP/1.0 200 OK", "Content-Length: 221000000");
            for (int at = 0, size; heard.seconds() == 0; at = (at + size) % mp3.length) {
                size = Math.min(mp3.length - at, at == 0 ? 64_000 : 1_600);
                out.write(mp3, at, size);
                Thread.sleep(100);
            }
        })) {
            assertThatIOException().isThrownBy(() -> new StreamOpener(server.url("/"), RATE, 0).play(heard));
        }

        assertThat(heard.seconds()).isGreaterThan(4);
        assertThat(heard.recorded).isFalse();
    }

    @Test
    void followsChainedOggThroughNewTitlesChannelsAndCodecs() throws IOException {
        StreamCapture heard = hear(join(
                Encoding.OPUS.stream(tone(440, 3, RATE), RATE, new Tags("One", "Å", null, null, null)),
                Encoding.OPUS.at(48_000, 1, 32_000).stream(tone(660, 3, RATE), RATE, Tags.NONE),
                Encoding.VORBIS.stream(tone(880, 3, RATE), RATE, new Tags("Three", null, null, null, null))));

        assertThreeTones(heard);
        assertThat(heard.titles).containsExactly("Å - One", "", "Three");
    }

    @Test
    void speaksShoutcastAndReadsTitlesInAnyCodePage() throws IOException {
        byte[] mp3 = stream(Encoding.MP3, 440, 4);
        List<byte[]> blocks = List.of(
                "StreamTitle='Björk – Jóga';".getBytes(UTF_8),
                new byte[0],
                "StreamTitle='Beyoncé – It's';StreamUrl='';".getBytes(Charset.forName("windows-1252")),
                "StreamTitle='Rockin'; Rollin'';".getBytes(UTF_8),
                "StreamTitle='Северный хор - Река';".getBytes(Charset.forName("windows-1251")),
                "StreamTitle='Salt &amp; Pepper';".getBytes(UTF_8),
                "StreamTitle='';".getBytes(UTF_8));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int interval = mp3.length / blocks.size() - 1;
        for (int i = 0; i < blocks.size(); i++) {
            int units = (blocks.get(i).length + 15) / 16;
            body.write(mp3, i * interval, interval);
            body.write(units);
            body.writeBytes(Arrays.copyOf(blocks.get(i), 16 * units));
        }
        body.write(mp3, blocks.size() * interval, mp3.length - blocks.size() * interval);
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            if (request.headers().containsKey("icy-metadata")) {
                respond(out, "ICY 200 OK", "icy-notice1:<BR>Hello<BR>", "icy-name:Café", "icy-metaint:" + interval);
                body.writeTo(out);
            }
        })) {
            StreamCapture heard = StreamCapture.from(server.url("/;"));

            assertThat(heard.titles)
                    .containsExactly(
                            "Björk – Jóga",
                            "Beyoncé – It's",
                            "Rockin'; Rollin'",
                            "Северный хор - Река",
                            "Salt & Pepper",
                            "");
            assertThat(heard.samples()).isEqualTo(hear(mp3).samples());
        }
    }

    @Test
    void givesUpWhenTitlesAreOutOfStepRatherThanLoseAudioForEver() throws IOException {
        byte[] mp3 = stream(Encoding.MP3, 440, 20);

        assertThatThrownBy(() -> hear(mp3, "icy-metaint: 8192")).hasMessageContaining("out of step");
    }

    @Test
    void tellsAFileFromALiveStream() throws IOException {
        byte[] mp3 = stream(Encoding.MP3, 440, 2);

        assertThat(hear(mp3, "Content-Length: " + mp3.length).recorded).isTrue();
        assertThat(hear(mp3).recorded).isFalse();
    }

    @Test
    void saysWhenTheUrlGivesNoAudio() {
        assertThatThrownBy(() -> hear("<!doctype html><p>Listen live!".getBytes(UTF_8), "Content-Type: text/html"))
                .hasMessageContaining("web page");
        assertThatThrownBy(() -> hear("{\"error\": \"no such mount\"}".getBytes(UTF_8)))
                .hasMessageContaining("not audio");
    }

    private static void assertThreeTones(StreamCapture heard) {
        assertThat(heard.seconds()).isCloseTo(9, within(0.3));
        assertThat(level(heard.samples(), 440, 1.5)).isCloseTo(1, within(0.1));
        assertThat(level(heard.samples(), 660, 4.5)).isCloseTo(1, within(0.1));
        assertThat(level(heard.samples(), 880, 7.5)).isCloseTo(1, within(0.1));
    }

    private static StreamCapture hear(byte[] body, String... headers) throws IOException {
        try (LoopbackServer server = new LoopbackServer((request, out) -> send(out, body, headers))) {
            return StreamCapture.from(server.url("/"));
        }
    }
}
