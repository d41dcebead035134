package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.codec.Signals.join;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentTitlesTest {
    private static final byte[] TAG = tag(3, UTF_8, "Åse", "Déjà");
    private static final byte[] PES = {0, 0, 1, (byte) 0xbd, 0, 0, (byte) 0x84, 0, 0};
    private static final byte[] TRANSPORT = Arrays.copyOf(join(new byte[] {'G', 0x41, 2, 0x10}, PES, TAG), 188);
    private static final byte[] EVENT = join(
            ByteBuffer.allocate(4).putInt(20 + TAG.length).array(), "emsg\0\0\0\0urn:id3\0".getBytes(ISO_8859_1), TAG);

    private final SegmentTitles titles = new SegmentTitles();

    @Test
    void readsId3BeforePackedAudioInATransportStreamAndInAnEventBox() {
        for (byte[] segment : new byte[][] {join(tag(3, UTF_8, "", ""), TAG, new byte[50]), TRANSPORT, EVENT}) {
            assertThat(new SegmentTitles().of(segment, "")).contains("Åse - Déjà");
        }
    }

    @Test
    void readsId3InUtf16AndInTheCodePageThatItDoesNotName() {
        assertThat(titles.of(tag(1, UTF_16, "東京", "夜"), "")).contains("東京 - 夜");
        assertThat(titles.of(tag(0, Charset.forName("windows-1251"), "Северный хор", "Белая река"), ""))
                .contains("Северный хор - Белая река");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Band - Song, part 2 | Band - Song, part 2",
                "title=\"Song, part 2\",artist=\"Band\",url=\"x=\\\"1\\\"\" | Band - Song, part 2",
                "no desc |",
                "1234.5 |"
            })
    void readsThePlaylistsLabel(String label, String title) {
        assertThat(titles.of(new byte[50], label).orElse(null)).isEqualTo(title);
    }

    @Test
    void aTagOutranksTheLabelsThatFollow() {
        titles.of(TAG, "Radio");

        assertThat(titles.of(new byte[50], "Radio")).isEmpty();
    }

    @Test
    void noDamageMakesItThrow() {
        Random random = new Random(1);
        int found = 0;
        for (int i = 0; i < 6_000; i++) {
            byte[] whole = new byte[][] {TAG, TRANSPORT, EVENT}[i % 3];
            byte[] bytes = Arrays.copyOf(whole, i % 2 == 0 ? whole.length : 1 + random.nextInt(whole.length));
            bytes[random.nextInt(Math.min(bytes.length, 60))] = (byte) random.nextInt();
            found += titles.of(bytes, "").isPresent() ? 1 : 0;
        }

        assertThat(found).isBetween(1_000, 5_000);
    }

    private static byte[] tag(int encoding, Charset charset, String artist, String title) {
        byte[] frames = join(
                frame("TPE1", encoding, artist.getBytes(charset)), frame("TIT2", encoding, title.getBytes(charset)));
        return join(new byte[] {'I', 'D', '3', 4, 0, 0, 0, 0, 0, (byte) frames.length}, frames);
    }

    private static byte[] frame(String name, int encoding, byte[] text) {
        return join(name.getBytes(UTF_8), new byte[] {0, 0, 0, (byte) (text.length + 1), 0, 0, (byte) encoding}, text);
    }
}
