package org.spinwatch.sheets.cells;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.sheets.CellGrid;

/** The rows of a sheet, read by heading. Errors name the file and the row. */
public final class HeadedColumns {
    private final Path file;
    private final CellGrid grid;
    private final Map<Heading, Integer> places = new HashMap<>();

    /** Refuses a row with more cells than the header, as its cells would be read under the wrong names. */
    public HeadedColumns(Path file, CellGrid grid) {
        this.file = file;
        this.grid = grid;
        for (CellGrid.Line row : grid.rows()) {
            for (int i = grid.header().cells().size(); i < row.cells().size(); i++) {
                if (!row.cell(i).isEmpty()) {
                    throw mistake(
                            row,
                            "\"" + row.cell(i)
                                    + "\" stands beyond the last column; put quotes around a cell that contains the delimiter");
                }
            }
        }
    }

    public boolean has(Heading heading) {
        return place(heading) >= 0;
    }

    /**
     * Where no column has one of a heading's names, takes the first for it whose cells all look right, unless it is one
     * of the {@code known}.
     *
     * @return what the sheet calls that column
     */
    public Optional<String> recognise(Heading heading, List<Heading> known, Predicate<String> looksRight) {
        List<String> header = grid.header().cells();
        for (int i = 0; i < header.size() && !has(heading); i++) {
            int place = i;
            List<String> cells = grid.rows().stream()
                    .map(row -> row.cell(place))
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .toList();
            if (Heading.named(known, List.of(header.get(i))) == 0
                    && !cells.isEmpty()
                    && cells.stream().allMatch(looksRight)) {
                places.put(heading, place);
                return Optional.of(header.get(i));
            }
        }
        return Optional.empty();
    }

    /** A cell; empty if the sheet lacks the column. */
    public String get(CellGrid.Line row, Heading heading) {
        return has(heading) ? row.cell(place(heading)) : "";
    }

    public Stream<String> all(Heading heading) {
        return grid.rows().stream().map(row -> get(row, heading));
    }

    /** What a cell means, or an error that says what it should look like. */
    public <T> T read(
            CellGrid.Line row, String cell, String what, String example, Function<String, Optional<T>> parser) {
        return parser.apply(cell)
                .orElseThrow(() -> mistake(
                        row,
                        cell.isEmpty()
                                ? "the " + what + " is missing"
                                : "cannot read the " + what + " \"" + cell + "\"; write it like " + example));
    }

    public UserException mistake(CellGrid.Line row, String cause) {
        return new UserException(file + ", row " + row.number() + ": " + cause);
    }

    private int place(Heading heading) {
        return places.computeIfAbsent(heading, first -> heading.in(grid.header().cells()));
    }
}
