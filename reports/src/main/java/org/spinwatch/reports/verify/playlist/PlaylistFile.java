package org.spinwatch.reports.verify.playlist;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.sheets.CellGrid;
import org.spinwatch.sheets.TextFile;
import org.spinwatch.sheets.Workbooks;
import org.spinwatch.sheets.cells.DateCell;
import org.spinwatch.sheets.cells.Dates;
import org.spinwatch.sheets.cells.HeadedColumns;
import org.spinwatch.sheets.cells.Heading;
import org.spinwatch.sheets.cells.Times;

/** Reads a playlist in whichever layout it has. */
final class PlaylistFile {
    private static final int MAX_LINES = 500_000;

    private static final Heading STAMP =
            new Heading("date-time, date/time played, timestamp, played at, aired at, date played, played");
    private static final Heading DATE = new Heading("date, start date, air date, play date, datum, fecha, data, day");
    private static final Heading TIME = new Heading(
            "time, start time, air time, play time, time played, start, started, uhrzeit, zeit, heure, hora, ora, tijd");
    private static final Heading TITLE = new Heading(
            "title, song, song title, track title, track, track name, titel, titre, titulo, titolo, name, description");
    private static final Heading ARTIST =
            new Heading("artist, artist name, performer, creator, interpret, kunstler, artiste, artista, artiest");
    private static final Heading ISRC = new Heading("isrc, isrc code");
    private static final Heading CODE =
            new Heading("cart, cart number, cart no, code, isci, ad-id, track id, media id");
    private static final Heading CUT = new Heading("cut, cut number, cut no");
    private static final Heading LENGTH = new Heading("duration, length, len, dauer, lange, duree, duracion");
    private static final List<Heading> ALL = List.of(STAMP, DATE, TIME, TITLE, ARTIST, ISRC, CODE, LENGTH);

    private PlaylistFile() {}

    /**
     * The lines, in the file's order.
     *
     * @param day of a log that gives times alone
     * @throws UserException naming the file, the row and the cause
     */
    static List<Entry> read(Path file, @Nullable LocalDate day, Dates dates, Consumer<String> warnings) {
        List<Entry> entries = List.of();
        if (!Workbooks.isWorkbook(file)) {
            List<String> doubts = new ArrayList<>();
            List<String> lines = TextFile.read(file, doubts::add, TextFile.WESTERN)
                    .lines()
                    .limit(MAX_LINES + 1L)
                    .toList();
            entries = TextLogs.icecast(file, lines)
                    .or(() -> TextLogs.rivendell(file, lines, day, dates))
                    .orElse(List.of());
            if (lines.size() > MAX_LINES) {
                throw new UserException(file + ": the limit is " + MAX_LINES + " lines");
            }
            if (!entries.isEmpty()) {
                doubts.forEach(warnings);
            }
        }
        entries = entries.isEmpty() ? sheet(file, day, dates, warnings) : entries;
        if (entries.isEmpty()) {
            throw new UserException(file + " logs no plays");
        }
        return entries;
    }

    private static List<Entry> sheet(Path file, @Nullable LocalDate day, Dates dates, Consumer<String> warnings) {
        CellGrid grid = CellGrid.read(file, warnings, line -> Heading.named(ALL, line))
                .orElseThrow(() -> new UserException(
                        file + " has no header row; expected columns such as Date, Time, Artist and Title"));
        HeadedColumns columns = new HeadedColumns(file, grid);
        if (Stream.of(TITLE, ISRC, CODE).noneMatch(columns::has)) {
            throw columns.mistake(grid.header(), "no column gives the title, the ISRC or the cart");
        }
        Heading dated = Stream.of(STAMP, DATE, TIME)
                .filter(columns::has)
                .findFirst()
                .orElseThrow(() -> columns.mistake(grid.header(), "no column gives the time"));
        List<CellGrid.Line> rows = grid.rows().stream()
                .filter(row -> Stream.of(TITLE, ISRC, CODE)
                        .anyMatch(heading -> !columns.get(row, heading).isEmpty()))
                .toList();
        boolean dotted = Times.areDotted(columns.all(TIME));
        boolean undated = !rows.isEmpty()
                && !columns.has(DATE)
                && Times.ofDay(columns.get(rows.get(0), dated), dotted).isPresent();
        if (undated && day == null) {
            throw columns.mistake(grid.header(), "the times have no date; add a column Date, or give the date");
        }
        List<DateCell> cells = undated
                ? List.of()
                : rows.stream()
                        .map(row -> columns.read(row, columns.get(row, dated), "date", "2026-03-02", DateCell::of))
                        .toList();
        List<LocalDate> days = dates.column(cells, (place, cause) -> columns.mistake(rows.get(place), cause));
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            CellGrid.Line row = rows.get(i);
            DateCell cell = undated ? null : cells.get(i);
            String time = cell == null ? columns.get(row, dated) : timeOf(cell, columns.get(row, TIME));
            int seconds = columns.read(row, time, "time", "14:07:31", text -> Times.ofDay(text, dotted));
            entries.add(new Entry(
                    row.number(),
                    (undated ? requireNonNull(day) : days.get(i)).atStartOfDay().plusSeconds(seconds),
                    cell == null ? null : cell.offset(),
                    columns.get(row, TITLE),
                    columns.get(row, ARTIST),
                    columns.get(row, ISRC),
                    columns.get(row, CODE),
                    columns.get(row, CUT),
                    Times.length(columns.get(row, LENGTH)).orElse(null),
                    ""));
        }
        return entries;
    }

    /** A date's own time holds, unless it is the midnight that a spreadsheet gives a bare date. */
    private static String timeOf(DateCell date, String timeCell) {
        boolean bare = date.time().matches("[0:]*") && date.offset() == null;
        if (!bare || timeCell.isEmpty()) {
            return date.time();
        }
        return DateCell.of(timeCell)
                .filter(stamp -> stamp.year() > 1900 && timeCell.length() > 6)
                .map(DateCell::time)
                .orElse(timeCell);
    }
}
