package org.spinwatch.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.AMPLITUDE;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.level;
import static org.spinwatch.codec.Signals.tone;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class AudioFileTest {
    private static final Tags TAGS = new Tags("Déjà 夜", "Artist", "Album", "Label", "ZZAAA2600001");

    @TempDir
    Path folder;

    static List<Encoding> tagged() {
        return List.of(Encoding.MP3, Encoding.OPUS, Encoding.VORBIS, Encoding.FLAC, Encoding.WMA, Encoding.AIFF);
    }

    static List<Encoding> all() {
        return List.of(
                Encoding.MP3,
                Encoding.MP3.at(8_000, 1, 16_000),
                Encoding.AAC,
                Encoding.M4A,
                Encoding.OPUS,
                Encoding.VORBIS,
                Encoding.WMA,
                Encoding.FLAC.at(192_000, 6, 0),
                Encoding.WAV.at(11_025, 1, 0),
                Encoding.AIFF,
                Encoding.AAC.in("mpegts"),
                Encoding.OPUS.in("matroska"));
    }

    @ParameterizedTest
    @MethodSource("all")
    void givesTheSameToneAndLengthInEveryFormatWhateverTheName(Encoding encoding) throws IOException {
        Path file = write("no extension", encoding, tone(440, 3, RATE), RATE);

        short[] samples = AudioFile.readAll(file, RATE);

        assertThat(samples.length / (double) RATE).isCloseTo(3, within(0.06));
        assertThat(level(samples, 440, 1)).isCloseTo(1, within(0.1));
        try (AudioFile audio = AudioFile.open(file)) {
            assertThat(audio.seconds().orElseThrow()).isCloseTo(3, within(0.5));
        }
    }

    @ParameterizedTest
    @MethodSource("tagged")
    void readsTags(Encoding encoding) throws IOException {
        try (AudioFile audio = AudioFile.open(write("a:b%20?.AUDIO", encoding, tone(440, 1, RATE), RATE))) {
            assertThat(audio.tags()).isEqualTo(TAGS);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {11_025, 16_000, 22_050, 32_000, 44_100, 48_000, 96_000})
    void isFlatTo3800HzAndFoldsNothingBackBelowIt(int rate) throws IOException {
        for (int hertz : new int[] {100, 1_000, 3_000, 3_800}) {
            assertThat(level(resampled(hertz, rate), hertz, 0.25))
                    .as("%d Hz", hertz)
                    .isCloseTo(1, within(0.015));
        }
        for (int hertz = 4_200; hertz < rate / 2 && hertz < 24_000; hertz += 1_062) {
            short[] samples = Arrays.copyOfRange(resampled(hertz, rate), RATE / 4, 3 * RATE / 4);
            double power = 0;
            for (short sample : samples) {
                power += (double) sample * sample / samples.length;
            }
            double decibels = 10 * Math.log10(power / (AMPLITUDE * AMPLITUDE / 2));
            assertThat(decibels).as("%d Hz", hertz).isLessThan(-40);
        }
    }

    @Test
    void keepsTimeToTheSample() throws IOException {
        short[] click = new short[2 * 44_100];
        click[44_100] = Short.MAX_VALUE;

        short[] samples = AudioFile.readAll(write("click.wav", Encoding.WAV, click, 44_100), RATE);

        assertThat(samples).hasSize(2 * RATE);
        assertThat(samples[RATE]).isGreaterThan((short) 5_000);
        assertThat((int) samples[RATE - 1]).isCloseTo(samples[RATE + 1], within(30));
    }

    @Test
    void mixesDownMoreChannelsThanAnyLayoutNames() throws IOException {
        int channels = 11;
        short[] tone = tone(440, 1, RATE);
        int bytes = 2 * channels * tone.length;
        ByteBuffer wav = ByteBuffer.allocate(44 + bytes).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(new byte[] {'R', 'I', 'F', 'F'})
                .putInt(36 + bytes)
                .put(new byte[] {'W', 'A', 'V', 'E', 'f', 'm', 't', ' '});
        wav.putInt(16)
                .putShort((short) 1)
                .putShort((short) channels)
                .putInt(RATE)
                .putInt(2 * channels * RATE);
        wav.putShort((short) (2 * channels))
                .putShort((short) 16)
                .put(new byte[] {'d', 'a', 't', 'a'})
                .putInt(bytes);
        for (int i = 0; i < channels * tone.length; i++) {
            wav.putShort(tone[i / channels]);
        }

        short[] samples = AudioFile.readAll(Files.write(folder.resolve("many.wav"), wav.array()), RATE);

        assertThat(level(samples, 440, 0.25)).isCloseTo(1, within(0.02));
    }

    @Test
    void namesTheCauseOfEachFailure() throws IOException {
        byte[] noise = new byte[50_000];
        new Random(1).nextBytes(noise);

        assertFails(folder.resolve("missing.mp3"), "no such file");
        assertFails(folder, "it is a folder");
        assertFails(Files.createFile(folder.resolve("empty.mp3")), "it is empty");
        assertFails(Files.writeString(folder.resolve("text.flac"), "not audio at all"), "corrupt");
        assertFails(Files.write(folder.resolve("noise.mp3"), noise), "corrupt");
        assertFails(
                Files.writeString(folder.resolve("words.srt"), "1\n00:00:01,000 --> 00:00:02,000\nHello\n"),
                "no audio");
    }

    @Test
    void aPlaylistInDisguiseOpensNoOtherFile() throws IOException {
        Path other = write("other.mp3", Encoding.MP3, tone(440, 2, RATE), RATE);
        String hls = "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n" + other.toUri() + "\n#EXT-X-ENDLIST\n";

        assertFails(Files.writeString(folder.resolve("list.m3u8"), hls), "not audio");
    }

    @ParameterizedTest
    @MethodSource("tagged")
    void damageInTheMiddleAndAMissingEndLeaveTheRest(Encoding encoding) throws IOException {
        Path file = write("damaged", encoding, tone(440, 8, RATE), RATE);
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 200, (byte) 0x5a);
        Files.write(file, Arrays.copyOf(bytes, bytes.length * 19 / 20));

        assertThat(AudioFile.readAll(file, RATE).length / (double) RATE).isBetween(5.5, 8.0);
    }

    @ParameterizedTest
    @MethodSource("all")
    void randomDamageGivesAudioOrACause(Encoding encoding) throws IOException {
        Path file = write("fuzzed", encoding, tone(440, 0.5, RATE), RATE);
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(7);
        for (int round = 0; round < 20; round++) {
            byte[] bytes = Arrays.copyOf(whole, 1 + random.nextInt(whole.length));
            for (int i = 0; i < 5; i++) {
                bytes[random.nextInt(Math.min(bytes.length, 600))] = (byte) random.nextInt();
            }
            Files.write(file, bytes);
            try {
                assertThat(AudioFile.readAll(file, RATE)).isNotEmpty();
            } catch (AudioException e) {
                assertThat(e).hasMessageMatching("(it|its) .*");
            }
        }
    }

    @Test
    void manyAtOnceGiveWhatOneDoes() throws Exception {
        Path file = write("shared.mp3", Encoding.MP3, tone(440, 3, RATE), RATE);
        Callable<short[]> read = () -> AudioFile.readAll(file, RATE);
        ExecutorService threads = Executors.newFixedThreadPool(24);
        try {
            for (Future<short[]> result : threads.invokeAll(Collections.nCopies(48, read))) {
                assertThat(result.get()).isEqualTo(read.call());
            }
        } finally {
            threads.shutdown();
        }
    }

    private short[] resampled(int hertz, int rate) throws IOException {
        return AudioFile.readAll(write("tone.wav", Encoding.WAV.at(rate, 2, 0), tone(hertz, 1, rate), rate), RATE);
    }

    private Path write(String name, Encoding encoding, short[] samples, int rate) throws IOException {
        Path file = folder.resolve(name);
        encoding.write(file, samples, rate, TAGS);
        return file;
    }

    private static void assertFails(Path file, String cause) {
        assertThatThrownBy(() -> AudioFile.readAll(file, RATE))
                .isInstanceOf(AudioException.class)
                .hasMessageContaining(cause);
    }
}
