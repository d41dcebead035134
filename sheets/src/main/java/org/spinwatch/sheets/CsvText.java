package org.spinwatch.sheets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.spinwatch.core.runtime.UserException;

/** Finds the delimiter, the header and the rows of CSV. */
final class CsvText {
    private static final String DELIMITERS = ",;\t|";

    private CsvText() {}

    static Optional<CellGrid> read(Path file, String text, ToLongFunction<List<String>> score) {
        if (text.isBlank()) {
            throw new UserException(file + " is empty");
        }
        List<String> lines = text.lines().limit(CellGrid.HEADER_WITHIN_LINES).toList();
        CellGrid.Line header = null;
        char delimiter = ',';
        long best = 0;
        for (int line = 0; line < lines.size(); line++) {
            for (int i = 0; i < DELIMITERS.length(); i++) {
                List<String> cells = cellsOf(lines.get(line), DELIMITERS.charAt(i));
                long points = cells.isEmpty() ? 0 : score.applyAsLong(cells);
                if (points > best) {
                    best = points;
                    header = new CellGrid.Line(line + 1, cells);
                    delimiter = DELIMITERS.charAt(i);
                }
            }
        }
        if (header == null) {
            return Optional.empty();
        }
        int start = 0;
        for (int line = 1; line < header.number(); line++) {
            start = text.indexOf('\n', start) + 1;
        }
        String table = text.substring(start);
        CSVFormat format = format(delimiter);
        // Music players put tabs between cells and quote nothing, so a title may start with a quote of its own.
        if (delimiter == '\t' && !parses(table, format) && !table.startsWith("\"")) {
            format = format.builder().setQuote(null).get();
        }
        return Optional.of(fill(new CellGrid(file, header, delimiter), file, table, format));
    }

    private static CellGrid fill(CellGrid grid, Path file, String table, CSVFormat format) {
        int number = grid.header().number();
        try (CSVParser parser = CSVParser.parse(table, format)) {
            for (CSVRecord record : parser) {
                grid.add(new CellGrid.Line(
                        number++, record.stream().map(CellGrid::clean).toList()));
            }
            return grid;
        } catch (IOException | UncheckedIOException e) {
            throw CellGrid.mistake(
                    file,
                    number,
                    "a quoted cell is not closed, or has text after its closing quote;"
                            + " write a quote inside a cell as \"\"");
        }
    }

    private static boolean parses(String table, CSVFormat format) {
        try (CSVParser parser = CSVParser.parse(table, format)) {
            parser.forEach(record -> {});
            return true;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    private static List<String> cellsOf(String line, char delimiter) {
        if (line.length() > CellGrid.MAX_CELL_CHARACTERS) {
            return List.of();
        }
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(CellGrid::clean)
                    .toList();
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
}
