package org.spinwatch.fingerprint.mdct;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.mp3.Header;
import org.spinwatch.mp3.RandomMp3;
import org.spinwatch.mp3.Spectrum;

/** Tags, junk and damage. A granule is compared by a hash of its coefficients. */
class Mp3ReaderTest {
    /** 128 kbit/s at 48 kHz. */
    private static final int FRAME_BYTES = 384;

    private static final Integer SILENT = 0;

    private static short[] tune;
    private static byte[] mp3;
    private static List<Integer> whole;

    @BeforeAll
    static void encode() throws Exception {
        tune = Audio.toPcm(Tune.compose(1, 2, 48_000));
        mp3 = Encoding.MP3.at(48_000, 2, 128_000).stream(tune, 48_000, Tags.NONE);
        whole = granules(mp3);
        assertThat(whole).hasSize(2 * mp3.length / FRAME_BYTES);
    }

    @Test
    void passesOverTagsEvenIfTheyHoldFrames() throws Exception {
        byte[] id3v2 = join(new byte[] {'I', 'D', '3', 4, 0, 0, 0, 8, 0, 0}, Arrays.copyOf(mp3, 8 << 14));
        byte[] id3v1 = Arrays.copyOf("TAGTitle".getBytes(US_ASCII), 128);
        assertThat(granules(join(id3v2, mp3, id3v1, id3v2, mp3, id3v1)))
                .isEqualTo(List.of(whole, whole).stream().flatMap(List::stream).toList());
    }

    @Test
    void givesASummaryFrameNoTime() throws Exception {
        for (String word : List.of("Xing", "Info", "VBRI")) {
            byte[] summary = join(Arrays.copyOf(mp3, 4), new byte[32], word.getBytes(US_ASCII));
            assertThat(granules(join(Arrays.copyOf(summary, FRAME_BYTES), mp3))).isEqualTo(whole);
        }
    }

    @Test
    void findsTheFramesAgainAfterJunk() throws Exception {
        int cut = 40 * FRAME_BYTES;
        List<Integer> read = granules(join(
                noise(1, 100_000), Arrays.copyOf(mp3, cut), noise(2, 777), Arrays.copyOfRange(mp3, cut, mp3.length)));

        assertThat(read).hasSameSizeAs(whole);
        int[] lost = differing(read, whole);
        assertThat(lost)
                .as("the frames that reach back over the junk")
                .startsWith(80, 81)
                .hasSizeLessThanOrEqualTo(4);
        assertThat(Arrays.stream(lost).mapToObj(read::get)).containsOnly(SILENT);
    }

    @Test
    void startsInTheMiddleOfAFrameAndDropsAHalfOneAtTheEnd() throws Exception {
        List<Integer> read = granules(Arrays.copyOfRange(mp3, 10 * FRAME_BYTES - 100, 50 * FRAME_BYTES + 100));
        assertThat(read).hasSize(80).startsWith(SILENT);
        assertThat(read.subList(4, 80)).isEqualTo(whole.subList(24, 100));
    }

    @Test
    void followsAChangeOfFormat() throws Exception {
        List<String> formats = new ArrayList<>();
        byte[] joined = join(mp3, new RandomMp3(1, 8000, 1).frames(5));
        Mp3Reader.read(
                new ByteArrayInputStream(joined), 1, (rate, channels) -> formats.add(rate + "x" + channels.size()));
        assertThat(formats).hasSize(whole.size() + 5).startsWith("48000x2").endsWith("8000x1");
    }

    @Test
    void silencesAFrameWhoseCrcIsWrong() throws Exception {
        byte[] frames = new RandomMp3(2, 32_000, 2).frames(12);
        List<Integer> before = granules(frames);
        int frame = IntStream.range(0, 12)
                .filter(i -> (frames[1440 * i + 1] & 1) == 0)
                .findFirst()
                .orElseThrow();
        // A private bit, which only the CRC cares about.
        frames[1440 * frame + 7] ^= 0x20;

        List<Integer> after = granules(frames);
        assertThat(differing(after, before)).containsExactly(2 * frame, 2 * frame + 1);
        assertThat(after.get(2 * frame)).isEqualTo(SILENT);
    }

    @Test
    void readsTheSameFromAStreamThatTrickles() throws Exception {
        InputStream trickle = new ByteArrayInputStream(mp3) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 7));
            }
        };
        assertThat(granules(trickle, Double.POSITIVE_INFINITY, Spectrum.LINES)).isEqualTo(whole);
    }

    @Test
    void stoppingEarlyLeavesTheLowerCoefficientsAsTheyAre() throws Exception {
        for (int rate : new int[] {44_100, 48_000, 32_000, 24_000}) {
            byte[] frames = new RandomMp3(3, rate, 2).frames(100);
            int lines = (int) Math.ceil(243.0 * 44_100 / rate);
            assertThat(granules(new ByteArrayInputStream(frames), GranuleEnergies.TOP_HERTZ, lines))
                    .isEqualTo(granules(new ByteArrayInputStream(frames), Double.POSITIVE_INFINITY, lines));
        }
    }

    @Test
    void refusesOtherFormats() throws IOException {
        Encoding layerTwo = new Encoding("mp2", "mp2", 48_000, 2, 128_000);
        for (Encoding other : List.of(Encoding.WAV, Encoding.AAC, layerTwo, Encoding.MP3.in("mpegts"))) {
            byte[] bytes = other.stream(tune, 48_000, Tags.NONE);
            assertThatThrownBy(() -> granules(bytes), "%s", other).hasMessageStartingWith("it is not MP3");
        }
        assertThatThrownBy(() -> granules(new byte[0])).hasMessageStartingWith("it is not MP3");
        assertThatThrownBy(() -> granules(join(new byte[Frames.MAX_LEADING_JUNK + 1], mp3)))
                .hasMessageStartingWith("it is not MP3");
    }

    @Test
    void refusesFramesThatAreInterleavedWithSomethingElse() {
        byte[][] packets = new byte[200][];
        Arrays.fill(packets, join(Arrays.copyOf(mp3, 4 * FRAME_BYTES), new byte[100]));
        assertThatThrownBy(() -> granules(join(packets))).hasMessageContaining("mixed with other data");
    }

    /** For a longer run, set {@code -Dfuzz.rounds}. */
    @Test
    void survivesAnyDamage() throws IOException {
        List<byte[]> seeds = new ArrayList<>(List.of(Arrays.copyOf(mp3, 20 * FRAME_BYTES)));
        for (int rate : new int[] {44_100, 32_000, 24_000, 16_000, 11_025, 8000}) {
            seeds.add(new RandomMp3(4, rate, 1).frames(8));
            seeds.add(new RandomMp3(5, rate, 2).frames(8));
        }
        int rounds = Integer.getInteger("fuzz.rounds", 2000);
        int read = 0;
        for (int round = 0; round < rounds; round++) {
            Random random = new Random(round);
            byte[] bytes = round % 2 == 0 ? damage(seeds.get(random.nextInt(seeds.size())), random) : anyFrames(random);
            try {
                double top = random.nextBoolean() ? GranuleEnergies.TOP_HERTZ : Double.POSITIVE_INFINITY;
                granules(new ByteArrayInputStream(bytes), top, Spectrum.LINES);
                read++;
            } catch (UnusableAudioException e) {
                assertThat(e).hasMessageContaining("MP3");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("round " + round, e);
            }
        }
        assertThat(read).isGreaterThan(rounds / 2);
    }

    private static byte[] damage(byte[] seed, Random random) {
        byte[] bytes = seed.clone();
        for (int i = 1 << random.nextInt(10); i > 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        byte[] insert = random.nextBoolean() ? noise(random.nextLong(), 50) : new byte[] {'I', 'D', '3', 3, 0, 0, 0, 0};
        return join(
                Arrays.copyOf(bytes, random.nextInt(bytes.length)),
                insert,
                Arrays.copyOfRange(bytes, random.nextInt(bytes.length), bytes.length));
    }

    /** Sound headers over noise, thinned out at times so that the side information's lengths fit. */
    private static byte[] anyFrames(Random random) {
        int stream = 0xFFE30000 | (new int[] {0, 2, 3}[random.nextInt(3)] << 19) | (random.nextInt(3) << 10);
        byte[][] frames = new byte[12][];
        for (int i = 0; i < frames.length; i++) {
            int header = stream | (random.nextInt(1, 15) << 12) | random.nextInt(1 << 10);
            frames[i] = noise(random.nextLong(), new Header(header).frameBytes());
            for (int thin = random.nextInt(3); thin > 0; thin--) {
                for (int at = 0; at < new Header(header).mainDataStart(); at++) {
                    frames[i][at] &= (byte) random.nextInt();
                }
            }
            ByteBuffer.wrap(frames[i]).putInt(header);
        }
        return join(frames);
    }

    private static List<Integer> granules(byte[] bytes) throws IOException, UnusableAudioException {
        return granules(new ByteArrayInputStream(bytes), Double.POSITIVE_INFINITY, Spectrum.LINES);
    }

    private static List<Integer> granules(InputStream in, double topHertz, int lines)
            throws IOException, UnusableAudioException {
        List<Integer> hashes = new ArrayList<>();
        Mp3Reader.read(in, topHertz, (rate, channels) -> {
            int hash = 0;
            for (Spectrum channel : channels) {
                for (int i = 0; i < lines; i++) {
                    if (!Float.isFinite(channel.lines[i])) {
                        throw new AssertionError("coefficient " + i + " is " + channel.lines[i]);
                    }
                    hash = 31 * hash + Float.floatToIntBits(channel.lines[i]);
                }
            }
            hashes.add(hash);
        });
        return hashes;
    }

    private static int[] differing(List<Integer> some, List<Integer> others) {
        return IntStream.range(0, some.size())
                .filter(i -> !some.get(i).equals(others.get(i)))
                .toArray();
    }

    private static byte[] noise(long seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
