package org.spinwatch.cli.catalog;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.catalog.PartKey;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.index.IndexRole;
import org.spinwatch.index.Shard;

class CatalogCommandTest {
    private static final int RATE = 8000;
    private static final Encoding SMALL_WAV = Encoding.WAV.at(RATE, 1, 0);

    @TempDir
    static Path data;

    private static TestBroker broker;

    @TempDir
    Path music;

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
        try (CatalogWriter writer = new CatalogWriter(broker.cluster())) {
            writer.entries().forEach(entry -> writer.remove(entry.track().id()));
        }
    }

    @Test
    void takesEveryFormatWithItsTagsAndNamesEachFileThatItCannot() throws IOException {
        Map<String, Encoding> formats = Map.of(
                "a.MP3", Encoding.MP3,
                "b.flac", Encoding.FLAC.at(96_000, 6, 0),
                "c.wav", SMALL_WAV,
                "d.AIFF", Encoding.AIFF,
                "e.m4a", Encoding.M4A,
                "f.ogg", Encoding.VORBIS,
                "g.opus", Encoding.OPUS,
                "h.wma", Encoding.WMA,
                "i.mkv", Encoding.OPUS.in("matroska"));
        Tags tags = new Tags("東京", "Zoé", "Album", "Label", "gb-aaa-26-00001");
        for (Map.Entry<String, Encoding> format : formats.entrySet()) {
            short[] tune = Audio.toPcm(Tune.compose(format.getKey().hashCode(), 4, RATE));
            format.getValue().write(music.resolve(format.getKey()), tune, RATE, tags);
        }
        Files.writeString(music.resolve("empty.mp3"), "");
        Files.writeString(music.resolve("page.mp3"), "<html>Not found</html>");
        Files.createSymbolicLink(music.resolve("link.mp3"), music.resolve("nowhere"));
        SMALL_WAV.write(music.resolve("silent.wav"), new short[5 * RATE], RATE, Tags.NONE);
        SMALL_WAV.write(music.resolve("blip.wav"), Audio.toPcm(Tune.compose(1, 0.2, RATE)), RATE, Tags.NONE);

        Result result = catalog("add", music);

        assertThat(result.exit()).isOne();
        assertThat(result.out()).contains("9 added, 0 replaced, 0 updated, 0 unchanged, 5 failed");
        assertThat(result.err())
                .contains("empty.mp3: it is empty", "page.mp3: it is corrupt", "link.mp3: there is no such file")
                .contains("silent.wav: too quiet", "blip.wav: too short")
                .doesNotContain("duplicates");
        Map<String, CatalogEntry> entries = entries();
        assertThat(entries).containsOnlyKeys("a", "b", "c", "d", "e", "f", "g", "h", "i");
        for (CatalogEntry entry : entries.values()) {
            assertThat(entry.track().displayName()).as(entry.track().id()).isEqualTo("Zoé - 東京");
            assertThat(entry.track().durationSeconds()).isCloseTo(4, within(0.2));
        }
        assertThat(catalog("list", "--format", "csv").ok()).contains(",a,東京,Zoé,Album,Label,GBAAA2600001,,,4.0");
        assertThat(catalog("list", "--format", "json").ok()).contains("\"isrc\" : \"GBAAA2600001\"");
        assertThat(catalog("list").ok().lines()).hasSize(10);
    }

    @Test
    void aRepeatSkipsWhatIsUnchangedAndReplacesWhatIsNot() throws IOException {
        tune("kept.wav", 1);
        Path touched = tune("touched.wav", 2);
        tune("changed.wav", 3);
        Path moved = tune("moved.wav", 4);
        catalog("add", music).ok();
        Map<String, CatalogEntry> before = entries();
        Catalog catalog = new Catalog(broker.cluster());
        assertThat(catalog.edit(Fixtures.track("changed", "Edited", null, null, null, null, "Acme", null, 0)))
                .isTrue();

        Files.setLastModifiedTime(touched, FileTime.fromMillis(0));
        tune("changed.wav", 5);
        Files.move(moved, Files.createDirectory(music.resolve("below")).resolve("moved.wav"));
        tune("new.wav", 6);
        assertThat(catalog("add", music).ok()).contains("1 added, 1 replaced, 2 updated, 1 unchanged, 0 failed");

        Map<String, CatalogEntry> after = entries();
        assertThat(after).containsOnlyKeys("kept", "touched", "changed", "moved", "new");
        assertThat(before.keySet())
                .filteredOn(id -> before.get(id).recording() != after.get(id).recording())
                .containsExactly("changed");
        assertThat(after.get("changed").track().owner()).isEqualTo("Acme");
        assertThat(Follower.readAll(broker.cluster(), Topics.FINGERPRINTS).keySet())
                .map(key -> PartKey.decode(key).recording())
                .containsExactlyInAnyOrderElementsOf(
                        after.values().stream().map(CatalogEntry::recording).toList());
    }

    @Test
    void keepsTwoRecordingsOfOneNameApartAndWarnsOfOneRecordingUnderTwo() throws IOException {
        Path first = tune("a/intro.wav", 1);
        tune("b/intro.wav", 2);
        Files.copy(first, Files.createDirectory(music.resolve("c")).resolve("intro.wav"));
        Encoding.MP3.write(music.resolve("again.mp3"), Audio.toPcm(Tune.compose(1, 8, RATE)), RATE, Tags.NONE);

        Result result = catalog("add", music);

        assertThat(result.ok()).startsWith("3 added");
        assertThat(result.err()).containsOnlyOnce("again and intro are duplicates");
        assertThat(String.join(" ", entries().keySet().stream().sorted().toList()))
                .matches("again intro intro-[0-9a-f]{8}");
        assertThat(catalog("add", music).ok()).contains("0 added, 0 replaced, 0 updated, 3 unchanged");
    }

    @Test
    void aManifestGivesIdsAndMetadataAndLaterImportsKeepThem() throws IOException {
        tune("spot.wav", 1);
        catalog("add", music).ok();
        Path manifest = Files.writeString(music.resolve("list.csv"), "File;ID;Owner\nspot.wav;AD-1;Acme\n");
        catalog("add", music, "--manifest", manifest).ok();
        long recording = entries().get("AD-1").recording();

        Files.writeString(manifest, "file,id,kind\nspot.wav,AD-1,advert\n");
        assertThat(catalog("add", "--manifest", manifest).ok()).contains("1 updated");
        assertThat(catalog("add", music).ok()).contains("1 unchanged");

        assertThat(entries().values()).singleElement().satisfies(entry -> {
            assertThat(entry.track())
                    .isEqualTo(Fixtures.track("AD-1", null, null, null, null, null, "Acme", "advert", 8));
            assertThat(entry.recording()).isEqualTo(recording);
        });
    }

    @Test
    void aTrackFromOtherParametersIsFingerprintedAgain() throws IOException {
        tune("old.wav", 1);
        catalog("add", music).ok();
        CatalogEntry entry = entries().get("old");
        try (CatalogWriter writer = new CatalogWriter(broker.cluster())) {
            writer.put(entry.track(), 1, entry.scheme(), "earlier", entry.source(), List.of());
        }
        assertThat(catalog("add", music).ok()).contains("1 replaced");
    }

    @Test
    void anUploadReplacesATrackOnlyByItsId() throws IOException {
        Track given = Fixtures.track("", "Title", null, null, null, null, null, null, 0);
        assertThat(upload(tune("1.tmp", 1), given).track().title()).isEqualTo("Title");
        assertThat(upload(tune("2.tmp", 2), null).track().id()).startsWith("spot-");
        assertThat(upload(tune("3.tmp", 2), Track.bare("spot", 0)).warnings())
                .singleElement()
                .asString()
                .contains("duplicates");
        assertThat(entries()).hasSize(2);
        Path empty = Files.createFile(music.resolve("4.tmp"));
        assertThatThrownBy(() -> upload(empty, null)).hasMessage("spot.wav: it is empty");
    }

    @Test
    void commandsWorkWhileAMatcherHoldsTheIndexAndItSeesTheirChanges() throws Exception {
        Path song = tune("song.wav", 1);
        try (IndexRole role = new IndexRole(broker.cluster(), LocalIndex.folder(data), Shard.WHOLE)) {
            role.start();
            role.awaitCaughtUp();
            Index index = role.store().index(Schemes.standard());

            catalog("add", song).ok();
            long recording = entries().get("song").recording();
            await().atMost(Launched.PATIENCE).until(() -> index.reference(recording) != null);
            assertThat(Spinwatch.call("scan", song, "--data", data, "--format", "pex")
                            .ok())
                    .contains("song,song,0,8,0,8");

            Result removal = catalog("remove", "typo", "song");
            assertThat(removal.exit()).isOne();
            assertThat(removal.err()).contains("there is no track typo");
            await().atMost(Launched.PATIENCE).until(() -> index.reference(recording) == null);
        }
    }

    @Test
    void refusesWrongUsageAndFoldersWithoutAudio() {
        assertThat(catalog("add").exit()).isEqualTo(2);
        assertThat(catalog("add", music, "--scheme", "other").exit()).isEqualTo(2);
        Result nothing = catalog("add", music, music.resolve("typo"));
        assertThat(nothing.exit()).isOne();
        assertThat(nothing.err()).contains("typo: there is no such file or folder", "found no audio");
    }

    private static Uploads.Added upload(Path file, Track metadata) {
        return Uploads.add(broker.cluster(), data, file, "C:\\fakepath\\spot.wav", metadata);
    }

    private Path tune(String name, long seed) throws IOException {
        Path file = music.resolve(name);
        Files.createDirectories(file.getParent());
        SMALL_WAV.write(file, Audio.toPcm(Tune.compose(seed, 8, RATE)), RATE, Tags.NONE);
        return file;
    }

    private static Map<String, CatalogEntry> entries() {
        return new Catalog(broker.cluster())
                .list().stream().collect(toMap(entry -> entry.track().id(), entry -> entry));
    }

    private static Result catalog(Object... args) {
        return Spinwatch.call(Stream.concat(Stream.of("catalog", "--data", data), Stream.of(args))
                .toArray());
    }
}
