package org.spinwatch.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void findsTheTableAmongWorksheetsAndBelowTitles() throws IOException {
        Path file = workbook(book -> {
            book.newWorksheet("Notes").value(0, 0, "title");
            Worksheet hidden = book.newWorksheet("Old");
            hidden.value(0, 0, "id");
            hidden.value(0, 1, "title");
            hidden.setVisibilityState(VisibilityState.HIDDEN);
            Worksheet sheet = book.newWorksheet("Tracks");
            sheet.value(0, 0, "Our singles");
            sheet.value(2, 1, "ID");
            sheet.value(2, 3, "Title");
            sheet.value(3, 1, "007");
            sheet.value(3, 3, " Café ");
            sheet.value(3, 6, "a note in the margin");
            sheet.value(6, 1, 5012345678900L);
        });
        assertThat(Sheet.read(
                        file,
                        warnings::add,
                        TextFile.WESTERN,
                        List.of(Column.required("id"), Column.optional("title"))))
                .map(row -> row.number() + ":" + row.get("id") + "=" + row.get("title"))
                .containsExactly("4:007=Café", "7:5012345678900=");
        assertThat(warnings).singleElement().asString().contains("worksheet \"Tracks\", and not \"Notes\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            46083              | dd.mm.yyyy       | 2026-03-02
            46083              | [$-409]mmm-yy    | 2026-03-02
            46083.597222222219 | m/d/yy           | 2026-03-02 14:20:00
            46083              | m/d/yy h:mm      | 2026-03-02 00:00:00
            0.59722222222222221| h:mm AM/PM       | 14:20:00
            1.0625             | [h]:mm           | 25:30:00
            0.000347222222     | mm:ss            | 00:00:30
            10234              | 000000           | 010234
            45                 | 0.00 "days"      | 45
            0.30000000000000004| [Red]General     | 0.3
            1.2345678901234E17 | 0                | 1.23457E+17
            """)
    void showsNumbersByWhatTheirFormatMeans(double number, String format, String text) throws IOException {
        Path file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("One");
            sheet.value(0, 0, "id");
            sheet.value(1, 0, number);
            sheet.style(1, 0).format(format).set();
        });
        assertThat(rows(file)).containsExactly(List.of(text));
    }

    @Test
    void writesTextAsTextAndTheRestAsWhatItIs() throws IOException {
        Path file = folder.resolve("out.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                XlsxWriter writer = new XlsxWriter(out, "Plays", List.of("id", "b", "c", "d", "e"))) {
            writer.row(List.of("=1+1", "007", "3/2", "<a & \"b\">\u0001", "_x0041_ 東京🎵"));
            writer.row(
                    Arrays.asList(1.5, null, true, LocalDate.of(2026, 3, 2), LocalDateTime.of(2026, 3, 2, 14, 7, 31)));
        }
        assertThat(rows(file))
                .containsExactly(
                        List.of("=1+1", "007", "3/2", "<a & \"b\">", "_x0041_ 東京🎵"),
                        List.of("1.5", "", "true", "2026-03-02", "2026-03-02 14:07:31"));
        try (ZipFile zip = new ZipFile(file.toFile())) {
            String xml = new String(
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes(), UTF_8);
            assertThat(xml).doesNotContain("<f>").containsPattern("t=\"inlineStr\"><is><t[^>]*>007<");
        }
    }

    @Test
    void writesAsItGoesAndOnInAnotherWorksheet() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Random random = new Random(1);
        try (XlsxWriter writer = new XlsxWriter(out, "Plays", List.of("id"), 30_001)) {
            for (int i = 0; i < 30_002; i++) {
                writer.row(List.of(Long.toHexString(random.nextLong())));
                if (i == 25_000) {
                    assertThat(out.size()).isGreaterThan(100_000);
                }
            }
        }
        assertThat(rows(Files.write(folder.resolve("long.xlsx"), out.toByteArray())))
                .hasSize(30_000);
        assertThat(warnings).singleElement().asString().contains("and not \"Plays 2\"");
    }

    @Test
    void refusesWhatUnpacksPastTheLimitOrIsAnotherKindOfZip() throws IOException {
        assertThatThrownBy(() -> rows(zipOfZeros(257)))
                .hasMessageContaining("unpacks to more than the limit of 256 MB");
        assertThatThrownBy(() -> rows(zipOfZeros(1))).hasMessageContaining("save it as CSV or .xlsx");
    }

    private Path zipOfZeros(int megabytes) throws IOException {
        Path file = folder.resolve(megabytes + ".xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("content.xml"));
            for (int i = 0; i < megabytes; i++) {
                zip.write(new byte[1 << 20]);
            }
        }
        return file;
    }

    private List<List<String>> rows(Path file) {
        return CellGrid.read(file, warnings::add, cells -> cells.contains("id") ? 1 : 0).orElseThrow().rows().stream()
                .map(CellGrid.Line::cells)
                .toList();
    }

    private Path workbook(Consumer<Workbook> content) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "Test", null)) {
            content.accept(book);
        }
        return file;
    }
}
