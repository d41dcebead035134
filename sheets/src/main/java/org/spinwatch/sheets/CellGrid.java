package org.spinwatch.sheets;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * The header and the rows of a table in a CSV or .xlsx file, whatever its columns mean. Cells are trimmed text. Titles
 * above the header, empty rows and repeated headers are left out.
 */
public final class CellGrid {
    static final int HEADER_WITHIN_LINES = 50;
    /** The most that a spreadsheet holds. */
    static final int MAX_CELL_CHARACTERS = 32_767;

    private static final int MAX_ROWS = 500_000;
    private static final int MAX_CHARACTERS = 64 << 20;

    /** How a spreadsheet is told to keep leading zeros. */
    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*)\"");

    /**
     * One row.
     *
     * @param number what a spreadsheet shows beside it
     */
    public record Line(int number, List<String> cells) {
        /** The cell at this place from 0; empty if there is none. */
        public String cell(int place) {
            return place >= 0 && place < cells.size() ? cells.get(place) : "";
        }
    }

    private final Path file;
    private final Line header;
    private final @Nullable Character delimiter;
    private final List<Line> rows = new ArrayList<>();
    private long characters;

    CellGrid(Path file, Line header, @Nullable Character delimiter) {
        this.file = file;
        this.header = header;
        this.delimiter = delimiter;
    }

    /**
     * Reads the table below the row that scores highest, with whichever delimiter or in whichever worksheet. A
     * workbook's dates and times come as {@code 2026-03-02}, {@code 14:20:00} or both with a space between.
     *
     * @param warnings told of a guessed encoding, and of worksheets that are not read
     * @param score how well these cells would do as the header
     * @return empty if none of the first 50 rows scores above 0
     * @throws UserException naming the file, the row and the cause
     */
    public static Optional<CellGrid> read(Path file, Consumer<String> warnings, ToLongFunction<List<String>> score) {
        return read(file, warnings, TextFile.WESTERN, score);
    }

    static Optional<CellGrid> read(
            Path file, Consumer<String> warnings, @Nullable Charset codePage, ToLongFunction<List<String>> score) {
        return Workbooks.isWorkbook(file)
                ? Workbooks.read(file, warnings, score)
                : CsvText.read(file, TextFile.read(file, warnings, codePage), score);
    }

    public Line header() {
        return header;
    }

    public List<Line> rows() {
        return rows;
    }

    /** Null for a workbook. */
    @Nullable
    Character delimiter() {
        return delimiter;
    }

    /** Takes the next row, unless it is empty, repeats the header, or closes a block of code that was pasted. */
    public void add(Line line) {
        if (line.cells().stream().allMatch(String::isEmpty)
                || line.cells().equals(List.of("```"))
                || line.cells().equals(header.cells())) {
            return;
        }
        for (int i = 0; i < line.cells().size(); i++) {
            characters += line.cell(i).length() + 1;
            if (line.cell(i).length() > MAX_CELL_CHARACTERS) {
                throw mistake(
                        file,
                        line.number(),
                        "cell " + (i + 1) + " is longer than " + MAX_CELL_CHARACTERS + " characters");
            }
        }
        if (rows.size() == MAX_ROWS || characters > MAX_CHARACTERS) {
            throw mistake(
                    file,
                    line.number(),
                    "the limit is " + MAX_ROWS + " rows, with " + (MAX_CHARACTERS >> 20) + " MB of text");
        }
        rows.add(line);
    }

    static UserException mistake(Path file, int row, String cause) {
        return new UserException(file + ", row " + row + ": " + cause);
    }

    /** A cell without the spaces and guards that spreadsheets put around its text. */
    public static String clean(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u200B", "")
                .strip();
        String unguarded = Formulas.unguard(text);
        if (!unguarded.equals(text)) {
            return unguarded;
        }
        Matcher forced = FORCED_TEXT.matcher(text);
        return forced.matches() ? forced.group(1) : text;
    }
}
