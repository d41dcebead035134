package org.spinwatch.sheets.cells;

import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.spinwatch.core.text.Names;
import org.spinwatch.sheets.CellGrid;

/** Seven columns from Monday to Sunday, each with a mark or a count for its day. */
public record DayColumns(int first) {
    private static final int WEEK = 7;
    private static final Set<String> BLANKS = Set.of("", "0", "-", "n", "no", "false");

    public static Optional<DayColumns> in(List<String> header) {
        return IntStream.rangeClosed(0, header.size() - WEEK)
                .filter(first -> IntStream.range(0, WEEK).allMatch(day -> names(header.get(first + day), day)))
                .mapToObj(DayColumns::new)
                .findFirst();
    }

    /** The days that a row marks. */
    public Set<DayOfWeek> days(CellGrid.Line row) {
        Set<DayOfWeek> days = EnumSet.allOf(DayOfWeek.class);
        days.removeIf(day -> BLANKS.contains(Names.fold(cell(row, day))));
        return days;
    }

    public boolean hasCounts(CellGrid.Line row) {
        return days(row).stream()
                .anyMatch(day -> Character.isDigit(cell(row, day).charAt(0)));
    }

    public String cell(CellGrid.Line row, DayOfWeek day) {
        return row.cell(first + day.getValue() - 1);
    }

    private static boolean names(String heading, int day) {
        String word = Names.fold(heading).replace(".", "");
        DayOfWeek weekday = DayOfWeek.of(day + 1);
        return (!word.isEmpty() && Names.fold(weekday.name()).startsWith(word)) || Words.weekday(word) == weekday;
    }
}
