package org.spinwatch.catalog.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.catalog.tags.TagBytes.ape;
import static org.spinwatch.catalog.tags.TagBytes.box;
import static org.spinwatch.catalog.tags.TagBytes.cart;
import static org.spinwatch.catalog.tags.TagBytes.chunk;
import static org.spinwatch.catalog.tags.TagBytes.data;
import static org.spinwatch.catalog.tags.TagBytes.frame;
import static org.spinwatch.catalog.tags.TagBytes.id3v1;
import static org.spinwatch.catalog.tags.TagBytes.id3v2;
import static org.spinwatch.catalog.tags.TagBytes.join;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.catalog.TrackFields;

class FileTagsTest {
    private static final byte[] AUDIO = new byte[301];
    private static final byte[] SPOT = chunk(
            "RIFF",
            "WAVE",
            chunk("data", (Object) AUDIO),
            cart("Spring Sale", "Acme Motors", "AD1042", "client", "COM"),
            chunk("axml", "<identifier><dc:identifier>ISRC:ZZAAA2600009</dc:identifier></identifier>"));
    private static final byte[] STORE =
            join(box("ftyp", "M4A "), box("mdat", (Object) AUDIO), box("moov", (Object) box("udta", (Object) box(
                    "meta", new byte[4], box("ilst", box("©ART", data("Å"), data("B")), box("xid ", (Object)
                            data("Acme:isrc:ZZAAA2600010")))))));

    private static final byte[] WMA = asf(
            "3026b2758e66cf11",
            new byte[6],
            asf("b503bf5f", new byte[22], asf("941c2344", two(2), more("Author", "B"), more("WM/Composer", "D"))),
            asf("3326b275", two(4), two(4), new byte[6], wide("T"), wide("Å")),
            asf("40a4d0d2", two(1), two(24), wide("WM/Composer"), two(0), two(4), wide("C")));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "2,0,windows-1251",
        "3,0,windows-1251",
        "3,0,UTF-8",
        "3,1,x-UTF-16LE-BOM",
        "3,1,UTF-16",
        "4,2,UTF-16BE",
        "4,3,UTF-8"
    })
    void readsId3InEveryVersionAndEncodingWithAllItsArtists(int version, int encoding, String charset)
            throws IOException {
        byte[] tag = id3v2(
                version,
                0,
                frame(version, version == 2 ? "COM" : "COMM", 0, "x".repeat(300), "UTF-8"),
                frame(version, version == 2 ? "TT2" : "TIT2", encoding, "Река\0", charset),
                frame(version, version == 2 ? "TP1" : "TPE1", encoding, "Хор\0AC/DC", charset),
                frame(version, version == 2 ? "TCM" : "TCOM", encoding, "Автор", charset),
                frame(version, version == 2 ? "TXX" : "TXXX", encoding, "ISWC\0T0345246801", charset),
                new byte[20]);
        assertThat(fields(join(tag, AUDIO)))
                .isEqualTo(Map.of("title", "Река", "artist", "Хор; AC/DC", "composer", "Автор", "iswc", "T0345246801"));
    }

    @Test
    void undoesTheStuffingOfAnUnsynchronisedTag() throws IOException {
        String frame = new String(frame(3, "TIT2", 0, "Белая река", "windows-1251"), ISO_8859_1);
        assertThat(fields(id3v2(3, 0x80, join(frame.replace("ÿ", "ÿ\0"))))).containsEntry("title", "Белая река");
    }

    @Test
    void olderTagsGiveWhatNewerOnesLack() throws IOException {
        byte[] v1 = id3v1("Old", "Хор", "windows-1251");
        assertThat(fields(join(id3v2(3, 0, frame(3, "TIT2", 0, " ", "UTF-8")), AUDIO, v1)))
                .isEqualTo(Map.of("title", "Old", "artist", "Хор"));
        assertThat(fields(join(
                        id3v2(3, 0, frame(3, "TALB", 0, "New", "UTF-8")),
                        AUDIO,
                        ape("Title", "Ape", "Album", "Ape"),
                        v1)))
                .isEqualTo(Map.of("title", "Ape", "artist", "Хор", "album", "New"));
        assertThat(fields(join(AUDIO, ape("Artist", "A\0B")))).isEqualTo(Map.of("artist", "A; B"));
        assertThat(fields(join(AUDIO, id3v1("A" + "я".repeat(20), "", "UTF-8"))))
                .containsEntry("title", "A" + "я".repeat(14));
    }

    @Test
    void vorbisCommentsComeBeforeAStrayId3Tag() throws IOException {
        Path file = Files.write(folder.resolve("file"), join("fLaC", AUDIO, id3v1("Stray", "Stray", "UTF-8")));
        assertThat(FileTags.read(file, Map.of("artist", "A;B", "label", "L", "publisher", "P"))
                        .fields(ISO_8859_1))
                .isEqualTo(Map.of("artist", "A; B", "label", "L", "publisher", "P"));
    }

    @Test
    void readsTheChunksOfBroadcastFiles() throws IOException {
        assertThat(fields(SPOT))
                .isEqualTo(Map.of(
                        "title",
                        "Spring Sale",
                        "artist",
                        "Acme Motors",
                        "cart",
                        "AD1042",
                        "kind",
                        "COM",
                        "isrc",
                        "ZZAAA2600009"));
        byte[] info = chunk("LIST", "INFO", chunk("INAM", (Object) "Река\0".getBytes(Charset.forName("windows-1251"))));
        assertThat(fields(chunk("RIFF", "WAVE", info, cart("Other", "", "010234_001"))))
                .isEqualTo(Map.of("title", "Река", "cart", "010234", "cut", "001"));
    }

    @Test
    void readsAStoresCodeAndEveryArtistOfAnMp4File() throws IOException {
        assertThat(fields(STORE)).isEqualTo(Map.of("artist", "Å; B", "isrc", "ZZAAA2600010"));
    }

    @Test
    void readsEveryArtistAndComposerOfAWmaFile() throws IOException {
        assertThat(fields(WMA)).isEqualTo(Map.of("artist", "Å; B", "composer", "C; D"));
    }

    @Test
    void damagedTagsGiveWhatTheyCan() throws IOException {
        byte[] mp3 = join(
                id3v2(4, 0, frame(4, "TIT2", 1, "One", "UTF-16"), frame(4, "TXXX", 0, "a\0b", "UTF-8")),
                ape("Artist", "A"));
        Random random = new Random(1);
        for (byte[] whole : List.of(mp3, SPOT, STORE, WMA)) {
            for (int i = 0; i < 500; i++) {
                byte[] bytes = Arrays.copyOf(whole, i % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
                for (int j = 0; j < 1 + bytes.length / 50; j++) {
                    bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 255 : random.nextInt());
                }
                assertThat(fields(bytes).keySet()).isSubsetOf(TrackFields.NAMES);
            }
        }
    }

    private static byte[] asf(String guid, Object... parts) {
        byte[] body = join(parts);
        return join(Arrays.copyOf(HexFormat.of().parseHex(guid), 16), two(24 + body.length), new byte[6], body);
    }

    private static byte[] more(String name, String value) {
        return join(
                new byte[4], two(wide(name).length), two(0), two(wide(value).length), two(0), wide(name), wide(value));
    }

    private static byte[] two(int number) {
        return new byte[] {(byte) number, (byte) (number >> 8)};
    }

    private static byte[] wide(String text) {
        return (text + "\0").getBytes(StandardCharsets.UTF_16LE);
    }

    private Map<String, String> fields(byte[] bytes) throws IOException {
        return FileTags.read(Files.write(folder.resolve("file"), bytes), Map.of())
                .fields(Charset.forName("windows-1251"));
    }
}
