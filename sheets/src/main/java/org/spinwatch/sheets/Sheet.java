package org.spinwatch.sheets;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.UserException;

/**
 * A table of named columns in a CSV file. The encoding, the delimiter and the header row are found from the file;
 * titles above the header, empty rows and repeated headers are passed over.
 */
public final class Sheet {
    private static final String DELIMITERS = ",;\t|";
    private static final int HEADER_WITHIN_LINES = 50;
    private static final int MAX_ROWS = 500_000;
    private static final int MAX_CELL_CHARACTERS = 4096;

    /** How a spreadsheet is told to keep leading zeros. */
    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*)\"");

    private Sheet() {}

    /** One row below the header. */
    public static final class Row {
        private final Path file;
        private final int number;
        private final Map<String, String> cells = new HashMap<>();

        private Row(Path file, int number) {
            this.file = file;
            this.number = number;
        }

        /** The number that a spreadsheet shows beside the row. */
        public int number() {
            return number;
        }

        /** The trimmed cell of the column with this name; empty if the sheet lacks the column. */
        public String get(String column) {
            return cells.getOrDefault(column, "");
        }

        /** An error that names the file and the row. */
        public UserException mistake(String cause) {
            return new UserException(file + ", row " + number + ": " + cause);
        }
    }

    private record Header(int line, char delimiter, List<String> cells, long known) {}

    /**
     * Reads all rows.
     *
     * @param warnings told of a guessed encoding and of columns that are not read
     * @throws UserException naming the file, the row and the cause
     */
    public static List<Row> read(Path file, Consumer<String> warnings, Column... columns) {
        String text = TextFile.read(file, warnings);
        List<Column> wanted = List.of(columns);
        Header header = findHeader(file, text, wanted);
        Map<Column, Integer> places = placeColumns(file, header, wanted, warnings);
        int start = 0;
        for (int line = 0; line < header.line(); line++) {
            start = text.indexOf('\n', start) + 1;
        }
        List<Row> rows = new ArrayList<>();
        int number = header.line();
        try (CSVParser parser = CSVParser.parse(text.substring(start), format(header.delimiter()))) {
            for (CSVRecord record : parser) {
                Row row = new Row(file, ++number);
                List<String> cells = record.stream().map(Sheet::clean).toList();
                if (cells.stream().allMatch(String::isEmpty) || cells.equals(header.cells())) {
                    continue;
                }
                if (rows.size() == MAX_ROWS) {
                    throw row.mistake("the limit is " + MAX_ROWS + " rows");
                }
                fill(row, cells, header, wanted, places);
                rows.add(row);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Row(file, number + 1)
                    .mistake("a quoted cell is not closed, or has text after its closing quote;"
                            + " write a quote inside a cell as \"\"");
        }
        return rows;
    }

    private static void fill(
            Row row, List<String> cells, Header header, List<Column> wanted, Map<Column, Integer> places) {
        for (int i = 0; i < cells.size(); i++) {
            if (cells.get(i).length() > MAX_CELL_CHARACTERS) {
                throw row.mistake("cell " + (i + 1) + " is longer than " + MAX_CELL_CHARACTERS + " characters");
            }
            if (i >= header.cells().size() && !cells.get(i).isEmpty()) {
                throw row.mistake("\"" + cells.get(i) + "\" stands beyond the last column; put quotes around a cell"
                        + " that contains '" + header.delimiter() + "'");
            }
        }
        for (Column column : wanted) {
            int place = places.getOrDefault(column, cells.size());
            String cell = place < cells.size() ? cells.get(place) : "";
            if (cell.isEmpty() && column.required()) {
                throw row.mistake("the " + column.name() + " is missing");
            }
            row.cells.put(column.name(), cell);
        }
    }

    /** The line and delimiter that name the most columns. */
    private static Header findHeader(Path file, String text, List<Column> wanted) {
        List<String> lines = text.lines().limit(HEADER_WITHIN_LINES).toList();
        Header best = null;
        for (int line = 0; line < lines.size(); line++) {
            for (int i = 0; i < DELIMITERS.length(); i++) {
                List<String> cells = cellsOf(lines.get(line), DELIMITERS.charAt(i));
                long known = wanted.stream()
                        .filter(column -> cells.stream().anyMatch(column::isNamedBy))
                        .count();
                if (known > (best == null ? 0 : best.known())) {
                    best = new Header(line, DELIMITERS.charAt(i), cells, known);
                }
            }
        }
        if (best == null) {
            throw new UserException(file + (text.isBlank() ? " is empty" : " has no header row")
                    + "; expected a row that names the columns: " + names(wanted));
        }
        return best;
    }

    private static Map<Column, Integer> placeColumns(
            Path file, Header header, List<Column> wanted, Consumer<String> warnings) {
        Row row = new Row(file, header.line() + 1);
        Map<Column, Integer> places = new HashMap<>();
        List<String> unread = new ArrayList<>();
        for (int i = 0; i < header.cells().size(); i++) {
            String cell = header.cells().get(i);
            Column column = columnNamedBy(cell, wanted);
            if (column == null) {
                if (!cell.isEmpty()) {
                    unread.add('"' + cell + '"');
                }
            } else if (places.put(column, i) != null) {
                throw row.mistake("two columns give the " + column.name() + "; remove or rename one");
            }
        }
        for (Column column : wanted) {
            if (column.required() && !places.containsKey(column)) {
                throw row.mistake("the header has no column \"" + column.name() + "\"; expected: " + names(wanted));
            }
        }
        if (!unread.isEmpty()) {
            warnings.accept(file + ": not reading " + String.join(", ", unread) + "; the columns are " + names(wanted));
        }
        return places;
    }

    private static @Nullable Column columnNamedBy(String cell, List<Column> wanted) {
        return wanted.stream()
                .filter(column -> column.isNamedBy(cell))
                .findFirst()
                .orElse(null);
    }

    private static List<String> cellsOf(String line, char delimiter) {
        if (line.length() > MAX_CELL_CHARACTERS) {
            return List.of();
        }
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream().flatMap(CSVRecord::stream).map(Sheet::clean).toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    private static String clean(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u200B", "")
                .strip();
        if (text.length() > 1 && text.charAt(0) == '\'' && CsvLine.FORMULA_STARTS.indexOf(text.charAt(1)) >= 0) {
            return text.substring(1);
        }
        Matcher forced = FORCED_TEXT.matcher(text);
        return forced.matches() ? forced.group(1) : text;
    }

    private static String names(List<Column> columns) {
        return columns.stream().map(Column::name).collect(joining(", "));
    }
}
