package org.spinwatch.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.runtime.UserException;

class SheetTest {
    private static final String CLEAN = "id,title\n007,\"Café, \"\"Noir\"\"\"\nb,Two\n";
    private static final List<String> ROWS = List.of("007=Café, \"Noir\"", "b=Two");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithAByteOrderMark(String charset) throws IOException {
        assertThat(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)))).isEqualTo(ROWS);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsUnicodeWithoutAMark(String charset) throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName(charset)))).isEqualTo(ROWS);
    }

    @Test
    void saysWhenItAssumesWindows1252() throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName("windows-1252")))).isEqualTo(ROWS);
        assertThat(warnings).singleElement().asString().contains("line 2", "Windows-1252");
    }

    @Test
    void refusesAStrayByteInUtf8RatherThanMisreadTheRest() {
        byte[] bytes = CLEAN.getBytes(UTF_8);
        bytes[CLEAN.indexOf('7')] = (byte) 0xFF;
        assertThatThrownBy(() -> read(bytes)).hasMessageContaining("line 2: the file is UTF-8, but");
    }

    static Stream<String> layouts() {
        return Stream.of(
                "ID;Title\r\n007;\"Café, \"\"Noir\"\"\"\r\nb;Two",
                "sep=;\nid;title\n007;Café, \"Noir\"\nb;Two\n",
                "Track-ID\tTITLE\r007\tCafé, \"Noir\"\rb\tTwo\r",
                "Our 12\" singles, 2026\n\n,\n title , id ,\n\"Cafe\u0301, \"\"Noir\"\"\",=\"007\",\n,,\n\nTwo\u00A0, b\n\n",
                "id,title\n007,\"Café, \"\"Noir\"\"\"\n\uFEFFid,title\nb,Two\n");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void readsWhatSpreadsheetsSave(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(ROWS);
    }

    @Test
    void warnsOfAColumnThatItDoesNotRead() throws IOException {
        assertThat(read("id,titel\na,b\n".getBytes(UTF_8))).containsExactly("a=");
        assertThat(warnings).singleElement().asString().contains("\"titel\"");
    }

    @Test
    void takesAFallbackOnlyWhereNoSureNameIsThereAndSaysSo() throws IOException {
        Column title = Column.optional("title").orElse("song", "name");
        Path file = Files.writeString(folder.resolve("sheet.csv"), "Name,Song\na,b\n");
        assertThat(Sheet.read(file, warnings::add, TextFile.WESTERN, List.of(title))
                        .get(0)
                        .get("title"))
                .isEqualTo("b");
        assertThat(warnings.get(0)).endsWith("reading \"Song\" as title");
        Files.writeString(file, "Name,Title\na,c\n");
        assertThat(Sheet.read(file, warnings::add, TextFile.WESTERN, List.of(title))
                        .get(0)
                        .get("title"))
                .isEqualTo("c");
    }

    @Test
    void readsTheUnquotedTabsThatMusicPlayersExport() throws IOException {
        assertThat(read("id\ttitle\na\t\"Heroes\" (live)\n".getBytes(UTF_8))).containsExactly("a=\"Heroes\" (live)");
    }

    @Test
    void namesTheRowAndTheCause() {
        refused("Title\n\nid,title\na,One\nb,Two, Three\n", "row 5: \"Three\" stands beyond the last column");
        refused("id,title\na,One\n\n,Two\n", "row 4: the id is missing");
        refused("id,title\na,One\nb,\"Two\nc,Three\n", "row 3: a quoted cell is not closed");
        refused("title\nOne\n", "row 1: the header has no column \"id\"");
        refused("id,Track ID\n", "row 1: two columns give the id");
        refused("id\n" + "x".repeat(5000), "row 2: cell 1 is longer than 4096");
        refused("a,One\n", "has no header row");
        refused("", "is empty");
        refused("PK\3\4....", "save it as CSV");
    }

    private void refused(String text, String message) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(UserException.class)
                .hasMessageContainingAll("sheet.csv", message);
    }

    private List<String> read(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("sheet.csv"), bytes);
        return Sheet.read(
                        file,
                        warnings::add,
                        TextFile.WESTERN,
                        List.of(Column.required("id", "track id"), Column.optional("title")))
                .stream()
                .map(row -> row.get("id") + "=" + row.get("title"))
                .toList();
    }
}
