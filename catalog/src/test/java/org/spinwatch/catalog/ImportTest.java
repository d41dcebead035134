package org.spinwatch.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.catalog.tags.TagBytes.frame;
import static org.spinwatch.catalog.tags.TagBytes.id3v2;
import static org.spinwatch.catalog.tags.TagBytes.join;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.FileImport.Counts;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Files as people have them, from the disk or an upload into a real catalogue. */
class ImportTest {
    private static final int RATE = 8000;
    private static final Encoding WAV = Encoding.WAV.at(RATE, 1, 0);
    private static final String CUE = """
            PERFORMER "Хор"
            TITLE "Белая река"
            FILE "Album.ape" WAVE
              TRACK 01 AUDIO
                TITLE "One"
                ISRC ZZAAA2600011
                INDEX 01 00:00:00
              TRACK 02 AUDIO
                TITLE "Two"
                PERFORMER "Guest"
                INDEX 00 00:03:00
                INDEX 01 00:04:00
            """;

    @TempDir
    static Path data;

    private static TestBroker broker;

    @TempDir
    Path folder;

    private final List<String> said = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void startBroker() {
        broker = TestBroker.start(data);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void emptyTheCatalogue() {
        try (CatalogWriter writer = CatalogWriter.inBulk(broker.cluster())) {
            writer.entries().forEach(entry -> writer.remove(entry.track().id()));
            writer.flush();
        }
    }

    @Test
    void guessesEachFilesCodePageSaysSoAndTakesACorrection() throws IOException {
        mp3("long.mp3", 1, "Белая река", "windows-1251");
        mp3("longer.mp3", 2, "Северный хор", "windows-1251");
        Path brief = mp3("short.mp3", 3, "Я", "windows-1251");
        mp3("latin.mp3", 4, "Déjà là", "ISO-8859-1");
        addFiles(folder);
        assertThat(tracks().values()).map(Track::title).containsOnly("Белая река", "Северный хор", "ß", "Déjà là");
        assertThat(said)
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("guessed", "windows-1251"),
                        line -> assertThat(line).contains("guessed", "windows-1252"));

        new Catalog(broker.cluster()).edit(Fixtures.track("short", "ß", "Edited", null, null, null, null, null, 0));
        assertThat(add(new ImportOptions(ImportOptions.encodingNamed("1251"), false), null, brief)
                        .updated())
                .isOne();
        assertThat(tracks().get("short").displayName()).isEqualTo("Edited - Я");
        add(new ImportOptions(null, true), null, brief);
        assertThat(tracks().get("short").displayName()).isEqualTo("Band - ß");
    }

    @Test
    void anAlbumGivesTheSameFingerprintsAsItsTracksAndReplacesItsWholeSelf() throws IOException {
        Path album = album();
        addFiles(album);
        assertThat(tracks()).containsOnlyKeys("Album");

        Path cue = Files.write(folder.resolve("disc.cue"), CUE.getBytes(Charset.forName("windows-1251")));
        assertThat(addFiles(cue, wav("second.wav", 2)).added()).isEqualTo(3);
        assertThat(tracks())
                .containsOnlyKeys("Album-01", "Album-02", "second")
                .containsValues(
                        Fixtures.track("Album-01", "One", "Хор", "Белая река", null, "ZZAAA2600011", null, null, 4),
                        Fixtures.track("Album-02", "Two", "Guest", "Белая река", null, null, null, null, 4));
        assertThat(said).anyMatch(line -> line.startsWith("Album-02 and second are duplicates"));

        Files.writeString(cue, CUE.replace("One", "First"));
        assertThat(addFiles(album)).isEqualTo(new Counts(0, 1, 0, 1));
        assertThat(tracks().get("Album-01").title()).isEqualTo("First");
    }

    @Test
    void aCueSheetAtFaultIsNamedAndItsAlbumGoesInWhole() throws IOException {
        album();
        Files.writeString(folder.resolve("Album.cue"), CUE.replace("00:04:00", "four"));
        addFiles(folder);
        assertThat(tracks()).containsOnlyKeys("Album");
        assertThat(said).singleElement().asString().contains("Album.cue, line 12: expected minutes");
    }

    @Test
    void aZipGivesItsTracksAndLeavesNothingBehind() throws IOException {
        Path outside = wav("outside.wav", 9);
        Path zip = zip(
                "../../../escaped.wav",
                wav("1", 3),
                "songs\\Été.WAV",
                wav("2", 4),
                "__MACOSX/songs/._a.wav",
                "junk",
                "songs/empty.mp3",
                "",
                "cd/Album.wav",
                album(),
                "cd/Album.cue",
                CUE,
                "list.csv",
                "file,title\nété.wav,Summer\n" + outside + ",Not mine");

        assertThat(addFiles(zip).added()).isEqualTo(4);
        assertThat(tracks()).containsOnlyKeys("escaped", "Été", "Album-01", "Album-02");
        assertThat(tracks().get("Été").title()).isEqualTo("Summer");
        assertThat(said)
                .anyMatch(line -> line.endsWith("songs.zip/songs/empty.mp3: it is empty"))
                .anyMatch(line -> line.contains("songs.zip/list.csv, row 3: there is no file"));
        assertThat(data.resolve("unpacked")).isEmptyDirectory();
        assertThat(List.of(data, data.getParent())).noneMatch(place -> Files.exists(place.resolve("escaped.wav")));
        assertThat(addFiles(zip).unchanged()).isEqualTo(4);

        Uploads.Added added =
                upload(zip, "songs.zip", Fixtures.track("", null, null, null, null, null, "Acme", null, 0));
        assertThat(added.tracks()).hasSize(4).allMatch(track -> "Acme".equals(track.owner()));
        assertThat(added.warnings()).contains("Not added: songs.zip/songs/empty.mp3: it is empty");
        assertThatThrownBy(() -> upload(zip, "songs.zip", Track.bare("one", 0))).hasMessageContaining("holds 5 tracks");
    }

    @Test
    void refusesZipsThatAreDamagedOrPastTheLimitsAndOtherArchives() throws IOException {
        byte[] good = Files.readAllBytes(zip("a.wav", wav("1", 1)));
        int directory = new String(good, ISO_8859_1).lastIndexOf("PK\1\2");
        refused(changed(good, directory + 16), "the zip is damaged");
        refused(changed(good, directory + 27), "unpacks to more than the limit");
        refused(Arrays.copyOf(good, good.length / 2), "is not all there");
        refused(Files.readAllBytes(zip("inner.zip", "PK")), "holds no audio");
        refused(join("Rar!\32\7\0", Files.readAllBytes(mp3("a.mp3", 1, "A", "UTF-8"))), "it is a RAR archive");
        Object[] many = new Object[20_002];
        Arrays.setAll(many, i -> i % 2 == 0 ? i + ".wav" : "");
        refused(Files.readAllBytes(zip(many)), "more than 10000 entries");
        assertThat(tracks()).isEmpty();
    }

    @Test
    void aListIsEditedByIdWhereverTheAudioHasGone() throws IOException {
        Path moved = wav("moved.wav", 1).toRealPath();
        addFiles(moved);
        upload(wav("1", 2), "up.wav", null);
        upload(wav("2", 3), "here.wav", null);
        List<Long> recordings = recordings();
        Files.delete(moved);
        wav("old/moved.wav", 4);
        wav("old/up.wav", 5);
        wav("here.wav", 6);

        Counts counts = add(sheet("file,id,composer\n" + moved + ",moved,A\nup.wav,up,B\nhere.wav,here,C"));

        assertThat(counts).isEqualTo(new Counts(0, 0, 3, 0));
        assertThat(tracks().values())
                .map(track -> track.id() + track.composer())
                .containsOnly("movedA", "upB", "hereC");
        assertThat(recordings()).isEqualTo(recordings);
        assertThat(add(sheet("file,id\n./here.wav,here")).replaced()).isOne();
        assertThat(said).last().asString().contains("takes the place of the audio of track here");
    }

    @Test
    void rowsWithoutFilesFindTheirTracksByIdThenIsrcThenName() throws IOException {
        for (int i = 1; i <= 5; i++) {
            wav(i + ".wav", i);
        }
        add(
                sheet(
                        "file,title,artist,isrc\n1.wav,A,,\n2.wav,B,,ZZAAA2600002\n3.wav,Été,Zoé,\n4.wav,Twin,,\n5.wav,Twin,,"));

        Counts counts = add(sheet("""
                id,isrc,title,artist,iswc
                1,ZZAAA2600009,,,T0000000001
                ,zz-aaa-26-00002,Été,Zoé,T0000000002
                ,,ete,ZOE,T0000000003
                ,,Twin,,T0000000004
                ,ZZAAA2600008,B,,T0000000005
                """));

        assertThat(counts.updated()).isEqualTo(3);
        assertThat(List.of("1", "2", "3"))
                .allMatch(id -> ("T000000000" + id).equals(tracks().get(id).iswc()));
        assertThat(said)
                .satisfiesExactly(
                        line -> assertThat(line).contains("row 5: it fits 2 tracks: 4, 5"),
                        line -> assertThat(line).contains("row 6: no track has"));
    }

    @Test
    void anUploadedManifestReachesUploadedTracksAndNoFile() throws IOException {
        upload(wav("1", 1), "a.wav", null);
        Uploads.Added added = upload(sheet("file,title\na.wav,Boats\n" + wav("b.wav", 2) + ",Local"), "list.csv", null);
        assertThat(added.tracks()).map(Track::title).containsExactly("Boats");
        assertThat(added.warnings()).singleElement().asString().contains("list.csv, row 3: there is no file");
        assertThat(tracks()).containsOnlyKeys("a");
    }

    private void refused(byte[] bytes, String cause) {
        assertThatThrownBy(() -> upload(Files.write(folder.resolve("upload"), bytes), "songs.zip", null))
                .hasMessageContainingAll("songs.zip", cause);
    }

    private static byte[] changed(byte[] bytes, int place) {
        byte[] copy = bytes.clone();
        copy[place] ^= 0x40;
        return copy;
    }

    private Counts addFiles(Path... paths) {
        return add(ImportOptions.USUAL, null, paths);
    }

    private Counts add(Path manifest) {
        return add(ImportOptions.USUAL, manifest);
    }

    private Counts add(ImportOptions options, Path manifest, Path... paths) {
        return new FileImport(List.of(paths), manifest, options, new ImportLog(said::add, said::add))
                .run(broker.cluster(), data, null, total -> steps -> {});
    }

    private static Uploads.Added upload(Path file, String name, Track metadata) {
        return Uploads.add(broker.cluster(), data, file, name, metadata);
    }

    private Path sheet(String text) throws IOException {
        return Files.writeString(folder.resolve("list.csv"), text);
    }

    private Path zip(Object... namesAndContents) throws IOException {
        Path file = folder.resolve("songs.zip");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int i = 0; i < namesAndContents.length; i += 2) {
                Object content = namesAndContents[i + 1];
                zip.putNextEntry(new ZipEntry((String) namesAndContents[i]));
                zip.write(content instanceof Path path ? Files.readAllBytes(path) : ((String) content).getBytes(UTF_8));
            }
        }
        return file;
    }

    private Path album() throws IOException {
        short[] both = Arrays.copyOf(tune(1), 8 * RATE);
        System.arraycopy(tune(2), 0, both, 4 * RATE, 4 * RATE);
        WAV.write(folder.resolve("Album.wav"), both, RATE, new Tags("Whole", null, null, null, null));
        return folder.resolve("Album.wav");
    }

    private Path wav(String name, long seed) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        WAV.write(file, tune(seed), RATE, Tags.NONE);
        return file;
    }

    private Path mp3(String name, long seed, String title, String charset) throws IOException {
        byte[] tag = id3v2(3, 0, frame(3, "TIT2", 0, title, charset), frame(3, "TPE1", 0, "Band", charset));
        return Files.write(
                folder.resolve(name), join(tag, Encoding.MP3.at(RATE, 1, 32_000).stream(tune(seed), RATE, Tags.NONE)));
    }

    private static short[] tune(long seed) {
        return Audio.toPcm(Tune.compose(seed, 4, RATE));
    }

    private static List<Long> recordings() {
        return new Catalog(broker.cluster())
                .list().stream().map(CatalogEntry::recording).toList();
    }

    private static Map<String, Track> tracks() {
        return new Catalog(broker.cluster())
                .list().stream().map(CatalogEntry::track).collect(toMap(Track::id, track -> track));
    }
}
