package org.spinwatch.sheets;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/** A {@link CellGrid} whose columns are known beforehand, by any of several names. */
public final class Sheet {
    private static final int MAX_CELL_CHARACTERS = 4096;

    private Sheet() {}

    /** One row below the header. */
    public static final class Row {
        private final Path file;
        private final CellGrid.Line line;
        private final Map<String, List<Integer>> places;

        private Row(Path file, CellGrid.Line line, Map<String, List<Integer>> places) {
            this.file = file;
            this.line = line;
            this.places = places;
        }

        /** The number that a spreadsheet shows beside the row. */
        public int number() {
            return line.number();
        }

        /** Whether the sheet has the column with this name. */
        public boolean has(String column) {
            return places.containsKey(column);
        }

        /** The trimmed cell of the column with this name; empty if the sheet lacks the column. */
        public String get(String column) {
            return places.getOrDefault(column, List.of()).stream()
                    .map(line::cell)
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .collect(joining("; "));
        }

        /** An error that names the file and the row. */
        public UserException mistake(String cause) {
            return CellGrid.mistake(file, number(), cause);
        }
    }

    /**
     * Reads all rows of a CSV or .xlsx file.
     *
     * @param warnings told of a guessed encoding, of columns that are read under another name, and of those not read
     * @param codePage of a file that is not Unicode; null to guess it
     * @throws UserException naming the file, the row and the cause
     */
    public static List<Row> read(
            Path file, Consumer<String> warnings, @Nullable Charset codePage, List<Column> columns) {
        return rowsOf(file, CellGrid.read(file, warnings, codePage, cells -> score(cells, columns)), warnings, columns);
    }

    /** The same for CSV that has been read from the file already. */
    public static List<Row> parse(Path file, String text, Consumer<String> warnings, List<Column> columns) {
        return rowsOf(file, CsvText.read(file, text, cells -> score(cells, columns)), warnings, columns);
    }

    private static List<Row> rowsOf(
            Path file, Optional<CellGrid> table, Consumer<String> warnings, List<Column> columns) {
        CellGrid grid = table.orElseThrow(() -> new UserException(
                file + " has no header row; expected a row that names the columns: " + names(columns)));
        Map<String, List<Integer>> places = place(file, grid.header(), columns);
        describe(file, grid.header(), columns, places, warnings);
        List<Row> rows = new ArrayList<>();
        for (CellGrid.Line line : grid.rows()) {
            Row row = new Row(file, line, places);
            check(row, grid, columns);
            rows.add(row);
        }
        return rows;
    }

    private static void check(Row row, CellGrid grid, List<Column> columns) {
        for (int i = grid.header().cells().size(); i < row.line.cells().size(); i++) {
            if (grid.delimiter() != null && !row.line.cell(i).isEmpty()) {
                throw row.mistake("\"" + row.line.cell(i) + "\" stands beyond the last column; put quotes around a cell"
                        + " that contains '" + grid.delimiter() + "'");
            }
        }
        for (Column column : columns) {
            String cell = row.get(column.name());
            if (cell.isEmpty() && column.required()) {
                throw row.mistake("the " + column.name() + " is missing");
            }
            if (cell.length() > MAX_CELL_CHARACTERS) {
                throw row.mistake("cell "
                        + (row.places.getOrDefault(column.name(), List.of(0)).get(0) + 1) + " is longer than "
                        + MAX_CELL_CHARACTERS + " characters");
            }
        }
    }

    /** How many columns the cells name, with a sure name counting double. */
    private static long score(List<String> cells, List<Column> columns) {
        List<String> headers = cells.stream().map(Column::lettersOf).toList();
        return columns.stream()
                .mapToLong(column ->
                        hasAny(headers, sureNames(column)) ? 2 : hasAny(headers, column.fallbacks().stream()) ? 1 : 0)
                .sum();
    }

    private static boolean hasAny(List<String> headers, Stream<String> names) {
        return names.map(Column::lettersOf).anyMatch(headers::contains);
    }

    /** The places of each column that the header has, by its name. */
    private static Map<String, List<Integer>> place(Path file, CellGrid.Line header, List<Column> columns) {
        Map<String, List<Integer>> places = new HashMap<>();
        // A header is blanked once it is taken.
        List<String> free =
                new ArrayList<>(header.cells().stream().map(Column::lettersOf).toList());
        for (Column column : columns) {
            List<Integer> found = take(free, column, sureNames(column).toList());
            if (found.size() > 1 && !column.joined()) {
                throw CellGrid.mistake(
                        file, header.number(), "two columns give the " + column.name() + "; remove or rename one");
            }
            places.put(column.name(), found);
        }
        for (Column column : columns) {
            List<Integer> found = places.getOrDefault(column.name(), List.of());
            for (int i = 0; found.isEmpty() && i < column.fallbacks().size(); i++) {
                found = take(free, column, column.fallbacks().subList(i, i + 1));
            }
            if (column.required() && found.isEmpty()) {
                throw CellGrid.mistake(
                        file,
                        header.number(),
                        "the header has no column \"" + column.name() + "\"; expected: " + names(columns));
            }
            places.put(column.name(), column.joined() || found.isEmpty() ? found : found.subList(0, 1));
        }
        places.values().removeIf(List::isEmpty);
        return places;
    }

    private static List<Integer> take(List<String> free, Column column, List<String> names) {
        List<String> wanted = names.stream().map(Column::lettersOf).toList();
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < free.size(); i++) {
            if (wanted.contains(column.joined() ? free.get(i).replaceFirst("\\d{1,2}$", "") : free.get(i))) {
                found.add(i);
            }
        }
        // By their numbers, if they have any.
        found.sort(Comparator.comparing(
                        (Integer i) -> column.joined() ? free.get(i).length() : 0)
                .thenComparing(i -> column.joined() ? free.get(i) : ""));
        found.forEach(i -> free.set(i, ""));
        return found;
    }

    private static Stream<String> sureNames(Column column) {
        return Stream.concat(Stream.of(column.name()), column.aliases().stream());
    }

    private static void describe(
            Path file,
            CellGrid.Line header,
            List<Column> columns,
            Map<String, List<Integer>> places,
            Consumer<String> warnings) {
        Map<Integer, String> names = new HashMap<>();
        places.forEach((name, own) -> own.forEach(place -> names.put(place, name)));
        List<String> renamed = new ArrayList<>();
        List<String> unread = new ArrayList<>();
        for (int i = 0; i < header.cells().size(); i++) {
            String cell = header.cell(i);
            String name = names.get(i);
            if (name == null && !cell.isEmpty()) {
                unread.add('"' + cell + '"');
            } else if (name != null && !Column.lettersOf(name).equals(Column.lettersOf(cell))) {
                renamed.add('"' + cell + "\" as " + name);
            }
        }
        if (!renamed.isEmpty()) {
            warnings.accept(file + ": reading " + String.join(", ", renamed));
        }
        if (!unread.isEmpty()) {
            warnings.accept(
                    file + ": not reading " + String.join(", ", unread) + "; the columns are " + names(columns));
        }
    }

    private static String names(List<Column> columns) {
        return columns.stream().map(Column::name).collect(joining(", "));
    }
}
