package org.spinwatch.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    private static final Columns<String> COLUMNS =
            new Columns<String>().and("title", title -> title).and("off_seconds", title -> -0.0001);

    @Test
    void onlyCsvForASpreadsheetHasTheMark() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();

        COLUMNS.writeCsv(List.of("Zoé"), file);
        COLUMNS.printCsv(List.of("Zoé"), new PrintStream(pipe, true, UTF_8), "\n");

        assertThat(file.toString(UTF_8)).isEqualTo("\uFEFFtitle,off_seconds\r\nZoé,-0.00010\r\n");
        assertThat(pipe.toString(UTF_8)).isEqualTo("title,off_seconds\nZoé,-0.00010\n");
    }

    @Test
    void jsonHasTheSameCellsUnguarded() {
        assertThat(COLUMNS.object("=1")).hasToString("{title==1, offSeconds=-1.0E-4}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1", "-M-", " =1", "\u3000+1", "\"@a", "＝1", "＠a", "\tx"})
    void whatCouldBeAFormulaIsGuardedAndReadBack(String text) {
        assertThat(CsvLine.COMMAS.of(List.of(text))).matches("\"?'.*");
        assertThat(CellGrid.clean(Formulas.guard(text))).isEqualTo(text);
    }

    @Test
    void aCellIsQuotedOnlyWhereASpreadsheetCouldSplitIt() {
        List<String> cells = Arrays.asList(null, "#1 ", "a,b", "a;=1", "a|b", "12\"", "'Tis");

        assertThat(CsvLine.COMMAS.of(cells)).isEqualTo(",#1 ,\"a,b\",\"a;=1\",a|b,\"12\"\"\",'Tis");
        assertThat(new CsvLine("|").of(cells)).isEqualTo("|#1 |a,b|\"a;=1\"|\"a|b\"|\"12\"\"\"|'Tis");
    }
}
