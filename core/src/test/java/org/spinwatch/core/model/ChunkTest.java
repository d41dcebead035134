package org.spinwatch.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.runtime.FormatException;

class ChunkTest {
    private static final Chunk CHUNK = new Chunk(8000, 2, 3, Instant.ofEpochSecond(1, 1000), "é", new short[] {1, -2});
    private static final String VERSION_1 = "01" + "401f0000" + "0200000000000000" + "0300000000000000"
            + "41420f0000000000" + "0200" + "02000000" + "c3a9" + "0100feff";

    @Test
    void keepsTheLayoutOfVersionOne() {
        assertThat(HexFormat.of().formatHex(CHUNK.encode())).isEqualTo(VERSION_1);
        assertThat(Chunk.decode(HexFormat.of().parseHex(VERSION_1)))
                .usingRecursiveComparison()
                .isEqualTo(CHUNK);
    }

    @Test
    void onlyAChunkInDoubtNeedsVersionTwo() {
        Chunk rushed = new Chunk(8000, 2, 3, CHUNK.time(), "é", CHUNK.samples(), Chunk.Doubt.RUSHED, Chunk.UNCONFIRMED);
        String bytes = "02" + VERSION_1.substring(2).replace("c3a9", "03c3a9");

        assertThat(HexFormat.of().formatHex(rushed.encode())).isEqualTo(bytes);
        assertThat(Chunk.decode(HexFormat.of().parseHex(bytes)))
                .usingRecursiveComparison()
                .isEqualTo(rushed);
        assertThat(rushed.slice(1, 2))
                .usingRecursiveComparison()
                .isEqualTo(new Chunk(
                        8000,
                        2,
                        4,
                        CHUNK.time().plusNanos(125_000),
                        "é",
                        new short[] {-2},
                        Chunk.Doubt.RUSHED,
                        Chunk.UNCONFIRMED));
    }

    @Test
    void onlyOneThatConfirmsAudioNeedsVersionThree() {
        Chunk confirming = new Chunk(8000, 2, 3, CHUNK.time(), "é", CHUNK.samples(), Chunk.Doubt.AFTER_OPENING, 1);
        String bytes = "03" + VERSION_1.substring(2).replace("c3a9", "02" + "0100000000000000" + "c3a9");

        assertThat(HexFormat.of().formatHex(confirming.encode())).isEqualTo(bytes);
        assertThat(Chunk.decode(HexFormat.of().parseHex(bytes)))
                .usingRecursiveComparison()
                .isEqualTo(confirming);
        assertThat(confirming.slice(1, 2).withSamples(new short[1]).liveFrom()).isEqualTo(1);
    }

    @Test
    void anyChunkComesBackAsItWent() {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            short[] samples = new short[1 + random.nextInt(8000)];
            for (int at = 0; at < samples.length; at++) {
                samples[at] = (short) random.nextInt();
            }
            Chunk chunk = new Chunk(
                    8000 + random.nextInt(40_000),
                    random.nextLong(),
                    random.nextLong() >>> 1,
                    Instant.ofEpochSecond(random.nextInt(Integer.MAX_VALUE), random.nextInt(1_000_000_000)),
                    "x".repeat(random.nextInt(2)) + "歌🎵".repeat(random.nextInt(300)),
                    samples);

            Chunk back = Chunk.decode(chunk.encode());

            assertThat(Arrays.equals(back.samples(), samples)).isTrue();
            assertThat(Arrays.asList(back.sampleRate(), back.connection(), back.position(), back.time(), back.title()))
                    .containsExactly(
                            chunk.sampleRate(), chunk.connection(), chunk.position(), chunk.time(), chunk.title());
        }
    }

    @Test
    void damageGivesAFormatErrorOrAnotherChunkAndNothingElse() {
        Random random = new Random(2);
        int refused = 0;
        for (int i = 0; i < 5000; i++) {
            byte[] bytes = CHUNK.encode();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                Chunk.decode(random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(60)) : bytes);
            } catch (FormatException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 4000);
    }

    @Test
    void tooOldTooNewAndCorruptAreToldApart() {
        assertThatThrownBy(() -> Chunk.decode(new byte[] {0})).hasMessageContaining("too old");
        assertThatThrownBy(() -> Chunk.decode(new byte[] {4})).hasMessageContaining("too new");
        assertThatThrownBy(() -> Chunk.decode(new byte[] {1})).hasMessageContaining("corrupt");
    }
}
