package org.spinwatch.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.sheets.CsvLine;

class ManifestTest {
    @TempDir
    Path folder;

    private final List<String> said = new ArrayList<>();
    private final ImportLog log = new ImportLog(said::add, said::add);
    private final ImportPlan plan = new ImportPlan(List::of, null, ImportOptions.USUAL, log);

    @BeforeEach
    void layOutALibrary() throws IOException {
        folder = folder.toRealPath();
        for (String name : List.of(
                "a/intro.mp3",
                "b/intro.mp3",
                "b/Song.FLAC",
                ".38 Special/...One.Mp3",
                "b/._Song.FLAC",
                "b/cover.JPG",
                "b/album.m3u",
                "b/.DS_Store",
                "__MACOSX/b/x.mp3")) {
            Path file = folder.resolve("music").resolve(name);
            Files.createDirectories(file.getParent());
            Files.writeString(file, name);
        }
    }

    @Test
    void findsTheAudioAndQuietlyPassesOverWhatIsKeptBesideIt() throws IOException {
        Files.createSymbolicLink(folder.resolve("music/b/loop"), folder.resolve("music"));
        assertThat(AudioFiles.find(List.of(folder.resolve("music"), folder.resolve("music/b/cover.JPG")), log)
                        .values())
                .map(Path::toString)
                .containsExactly(".38 Special/...One.Mp3", "a/intro.mp3", "b/Song.FLAC", "b/intro.mp3");
        assertThat(said).isEmpty();
    }

    @Test
    void findsFilesHoweverAnotherMachineSpeltTheirPaths() throws IOException {
        assertThat(read("file,id\nmusic\\a\\intro.mp3,1\nD:\\Radio\\Music\\B\\INTRO.MP3,2\nsong.flac,3\n"))
                .containsExactly("a/intro.mp3=1", "b/intro.mp3=2", "b/Song.FLAC=3");
        assertThat(said).isEmpty();
    }

    @Test
    void namesEachRowAtFaultLeavesItsFileOutAndTakesTheRest() throws IOException {
        assertThat(read("""
                        file,id,isrc
                        a/intro.mp3,one,
                        a/intro.mp3,one,
                        b/intro.mp3,one,
                        c/intro.mp3,two,
                        intro.mp3,three,
                        Song.FLAC,four,GB-1
                        Song.FLAC,5.01E+12,
                        """, folder.resolve("music"))).containsExactly("a/intro.mp3=one", ".38 Special/...One.Mp3=");
        assertThat(said)
                .satisfiesExactly(
                        line -> assertThat(line).contains("row 4: the id \"one\" is already in row 2"),
                        line -> assertThat(line).contains("row 6: \"intro.mp3\" could be"),
                        line -> assertThat(line).contains("row 7: \"GB-1\" is not an ISRC"),
                        line -> assertThat(line).contains("row 8: the id \"5.01E+12\" was damaged by a spreadsheet"));
        assertThat(plan.edits()).map(Edits.Edit::missing).containsExactly("c/intro.mp3");
    }

    @Test
    void readsBackWhatTheCatalogueListsAsCsv() throws IOException {
        String row = CsvLine.COMMAS.of(
                Arrays.asList("Song.FLAC", "-1", "=1+1", "A, \"B\"", null, "L", "gb-aaa-26-00001", "@O", "song"));
        assertThat(row).contains(",'-1,'=1+1,");
        Path manifest = Files.writeString(
                folder.resolve("list.csv"), "file,id,title,artist,album,label,isrc,owner,kind\n" + row);
        assertThat(tracks(manifest))
                .map(ImportFile::given)
                .containsExactly(Fixtures.track("-1", "=1+1", "A, \"B\"", null, "L", "GBAAA2600001", "@O", "song", 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPC,Release Title,Track Title,Primary Artist,ISRC Code,Label Name,Audio File Name\n"
                        + "5012345678900,Tides,Boats,Band,,,Song.flac",
                "Title;Artist;Album;Track;Path;Filename;\nBoats;Band;Tides;3;D:\\Music\\b\\;Song.flac;",
                "Name\tArtist\tAlbum\tKind\tLocation\nBoats\tBand\tTides\tMPEG audio file\tMac HD:Music:b:Song.flac",
                "Track Name,Artist Name(s),Album Name,Location\nBoats,Band,Tides,file:///C:/My%20Files/Music/b/Song%2Eflac",
                "Titel;Interpret;Album;Dateiname;ISWC\nBoats;Band;Tides;Song.flac;pending"
            })
    void understandsWhatOtherProgramsExportAndSaysHow(String text) throws IOException {
        assertThat(tracks(Files.writeString(folder.resolve("list.csv"), text)))
                .as("%s", said)
                .singleElement()
                .satisfies(file -> assertThat(file.path()).endsWithRaw(Path.of("b/Song.FLAC")))
                .extracting(ImportFile::given)
                .isEqualTo(Fixtures.track("", "Boats", "Band", "Tides", null, null, null, null, 0));
        assertThat(said.get(0)).contains("list.csv: reading", "\" as file");
    }

    @Test
    void joinsPeopleWhoHaveAColumnEach() throws IOException {
        String text = "```\nfile,Composer 3,Composer 2,Composer 1,Publisher,Publisher\nSong.flac,B,,A,P,Q\n```";
        assertThat(tracks(Files.writeString(folder.resolve("list.csv"), text)))
                .map(file -> file.given().composer() + "/" + file.given().publisher())
                .containsExactly("A; B/P; Q");
        assertThat(plan.edits()).isEmpty();
    }

    @Test
    void aColumnOfFoldersTellsFilesOfOneNameApart() throws IOException {
        assertThat(read("Filename,Path,id\nintro.mp3,D:\\Music\\b\\,1\nintro.mp3,D:\\Music\\a\\intro.mp3,2"))
                .containsExactly("b/intro.mp3=1", "a/intro.mp3=2");
    }

    private List<ImportFile> tracks(Path manifest, Path... paths) {
        new FileImport(List.of(paths), manifest, ImportOptions.USUAL, log).addTo(plan);
        return plan.tracks();
    }

    private List<String> read(String text, Path... paths) throws IOException {
        return tracks(Files.writeString(folder.resolve("list.csv"), text), paths).stream()
                .map(file -> folder.resolve("music").relativize(file.path()) + "="
                        + file.given().id())
                .toList();
    }
}
