package org.spinwatch.reports.verify.bookings;

import static java.util.Objects.requireNonNullElse;
import static org.spinwatch.reports.verify.bookings.BookingCells.ALL;
import static org.spinwatch.reports.verify.bookings.BookingCells.CODE;
import static org.spinwatch.reports.verify.bookings.BookingCells.COUNT;
import static org.spinwatch.reports.verify.bookings.BookingCells.CUT;
import static org.spinwatch.reports.verify.bookings.BookingCells.DATE;
import static org.spinwatch.reports.verify.bookings.BookingCells.DAYS;
import static org.spinwatch.reports.verify.bookings.BookingCells.LAST_DATE;
import static org.spinwatch.reports.verify.bookings.BookingCells.STATION;
import static org.spinwatch.reports.verify.bookings.BookingCells.TIME;
import static org.spinwatch.reports.verify.bookings.BookingCells.WEEK;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.sheets.CellGrid;
import org.spinwatch.sheets.cells.DateCell;
import org.spinwatch.sheets.cells.DateOrder;
import org.spinwatch.sheets.cells.Dates;
import org.spinwatch.sheets.cells.DayColumns;
import org.spinwatch.sheets.cells.HeadedColumns;
import org.spinwatch.sheets.cells.Heading;
import org.spinwatch.sheets.cells.Times;

/** Reads bookings: a spot at a time in each row, or a window with a count for each week. */
public final class BookingSheet {
    private static final int MAX_SPOTS = 500_000;
    private static final int MAX_DAYS = 3 * 366;
    private static final String NO_DATE =
            "the date; add a column Date, or one for each week that is headed by its Monday";

    private final CellGrid grid;
    private final HeadedColumns columns;
    private final Terms terms;
    private final String usualStation;
    private final Dates dates;
    private final BookingCells cells;
    private final @Nullable DayColumns dayColumns;
    private final List<CellGrid.Line> rows;
    private final List<Booking> bookings = new ArrayList<>();
    private String stationAbove = "";
    private boolean grouped;
    private int spots;

    private BookingSheet(
            Path file, CellGrid grid, Terms terms, String usualStation, Dates dates, Consumer<String> warnings) {
        this.grid = grid;
        this.terms = terms;
        this.usualStation = usualStation;
        this.dates = dates;
        columns = new HeadedColumns(file, grid);
        dayColumns = DayColumns.in(grid.header().cells()).orElse(null);
        cells = new BookingCells(columns, dayColumns, terms.dayStartSeconds(), warnings);
        rows = grid.rows().stream().filter(row -> !cells.isRemark(row)).toList();
    }

    /**
     * Reads a CSV file or a workbook.
     *
     * @param name what the result calls the file
     * @param station for the rows that name none
     * @param order of day and month, if the user has set it
     * @throws UserException naming the file, the row and the cause
     */
    public static Bookings read(
            Path file, String name, Terms terms, @Nullable String station, @Nullable DateOrder order, LocalDate today) {
        List<String> notices = new ArrayList<>();
        CellGrid grid = CellGrid.read(file, notices::add, line -> Heading.named(ALL, line))
                .orElseThrow(() -> new UserException(
                        file + " has no header row; expected columns such as Station, Date, Time and ISCI"));
        BookingSheet sheet = new BookingSheet(
                file,
                grid,
                terms,
                requireNonNullElse(station, ""),
                new Dates(today, order, notices::add),
                notices::add);
        sheet.readRows();
        if (sheet.grouped) {
            notices.add("Rows without a station were given that of the row above.");
        }
        if (sheet.bookings.isEmpty()) {
            throw new UserException(file + " books no spots");
        }
        return new Bookings(
                name,
                terms,
                sheet.bookings,
                sheet.cells.currency(),
                notices.stream()
                        .map(notice -> notice.replace(file.toString(), name))
                        .toList());
    }

    private void readRows() {
        require(
                columns.has(STATION) || !usualStation.isEmpty(),
                "the station; add a column Station, or give the station");
        require(columns.has(CODE), "the copy code; call it ISCI, Ad-ID, Cart or Code");
        Map<Integer, DateCell> weeks = new LinkedHashMap<>();
        List<String> header = grid.header().cells();
        for (int i = 0; i < header.size(); i++) {
            int place = i;
            DateCell.of(header.get(i)).ifPresent(cell -> weeks.put(place, cell));
        }
        if (weeks.isEmpty()) {
            readDated();
        } else {
            readWeeks(
                    List.copyOf(weeks.keySet()),
                    dates.weeks(List.copyOf(weeks.values()), (place, cause) -> columns.mistake(grid.header(), cause)));
        }
    }

    private void require(boolean present, String what) {
        if (!present) {
            throw columns.mistake(grid.header(), "no column gives " + what);
        }
    }

    private void readWeeks(List<Integer> places, List<LocalDate> mondays) {
        for (CellGrid.Line row : rows) {
            Times.Window window = cells.window(row, columns.get(row, TIME));
            for (int i = 0; i < places.size(); i++) {
                LocalDate monday = mondays.get(i);
                add(
                        row,
                        days(row, monday, monday.plusDays(6)),
                        window,
                        null,
                        cells.count(row, row.cell(places.get(i))));
            }
        }
    }

    private void readDated() {
        Heading heading =
                Stream.of(DATE, WEEK, TIME).filter(columns::has).findFirst().orElse(DATE);
        require(columns.has(heading), NO_DATE);
        boolean byWeek = !columns.has(DATE) && columns.has(WEEK);
        List<DateCell> dated = new ArrayList<>();
        for (CellGrid.Line row : rows) {
            require(
                    !heading.equals(TIME)
                            || !cells.isTime(columns.get(row, TIME))
                            || cells.cell(columns.get(row, TIME))
                                    .filter(stamp -> stamp.year() > 1900)
                                    .isPresent(),
                    NO_DATE);
            DateCell cell = cells.date(row, heading);
            Set<DayOfWeek> named = cells.weekdays(row);
            dated.add(
                    named.size() == 1 && dayColumns == null && !byWeek && !columns.has(LAST_DATE)
                            ? cell.on(named.iterator().next())
                            : cell);
        }
        for (CellGrid.Line row : rows) {
            dated.add(cells.date(row, columns.get(row, LAST_DATE).isEmpty() ? heading : LAST_DATE));
        }
        List<LocalDate> days =
                dates.column(dated, (place, cause) -> columns.mistake(rows.get(place % rows.size()), cause));
        for (int i = 0; i < rows.size(); i++) {
            CellGrid.Line row = rows.get(i);
            LocalDate first = days.get(i);
            LocalDate last = days.get(rows.size() + i);
            if (columns.get(row, LAST_DATE).isEmpty()
                    && (byWeek
                            || dayColumns != null
                            || (!columns.get(row, DAYS).isEmpty()
                                    && cells.weekdays(row).size() > 1))) {
                first = byWeek ? Clocks.monday(first) : first;
                last = Clocks.monday(first).plusDays(6);
            }
            addDated(row, dated.get(i), first, last);
        }
    }

    private void addDated(CellGrid.Line row, DateCell date, LocalDate first, LocalDate last) {
        if (last.isBefore(first) || last.isAfter(first.plusDays(MAX_DAYS))) {
            throw columns.mistake(row, "the end date must be from the start date to three years after it");
        }
        String time = columns.get(row, TIME);
        DateCell stamp = time.isEmpty()
                ? date
                : time.length() > 10 || time.equals(date.text())
                        ? cells.cell(time).filter(cell -> cell.year() > 1900).orElse(null)
                        : null;
        Times.Window window;
        if (stamp != null && !stamp.time().isEmpty()) {
            // A date and time in one cell are the calendar's, wherever the broadcast day starts.
            int at = columns.read(row, stamp.time(), "time", "14:20", text -> Times.ofDay(text, true));
            boolean dayBefore = at < terms.dayStartSeconds();
            at += dayBefore ? Times.DAY : 0;
            add(
                    row,
                    List.of(first.minusDays(dayBefore ? 1 : 0)),
                    new Times.Window(at, at),
                    stamp.offset(),
                    cells.count(row));
            return;
        }
        if (time.isEmpty() && columns.has(TIME) && !columns.has(COUNT)) {
            throw columns.mistake(row, "the time is missing");
        }
        // A spreadsheet's number for a day and a time has no fraction at midnight.
        window = cells.window(row, stamp != null && !time.isEmpty() ? "0:00" : time);
        for (LocalDate monday = Clocks.monday(first); !monday.isAfter(last); monday = monday.plusWeeks(1)) {
            List<LocalDate> days = days(
                    row, Collections.max(List.of(first, monday)), Collections.min(List.of(last, monday.plusDays(6))));
            boolean eachDay =
                    window.from() == window.to() && columns.get(row, COUNT).isEmpty();
            if (dayColumns != null && dayColumns.hasCounts(row)) {
                for (LocalDate day : days) {
                    add(row, List.of(day), window, null, cells.count(row, dayColumns.cell(row, day.getDayOfWeek())));
                }
            } else if (!days.isEmpty() || first.plusDays(7).isAfter(last)) {
                add(row, days, window, null, eachDay ? Math.max(1, days.size()) : cells.count(row));
            }
        }
    }

    private List<LocalDate> days(CellGrid.Line row, LocalDate first, LocalDate last) {
        Set<DayOfWeek> weekdays = cells.weekdays(row);
        return first.datesUntil(last.plusDays(1))
                .filter(day -> weekdays.contains(day.getDayOfWeek()))
                .toList();
    }

    private void add(
            CellGrid.Line row, List<LocalDate> days, Times.Window window, @Nullable ZoneOffset offset, int count) {
        String station = station(row);
        String code = columns.get(row, CODE);
        if (station.isEmpty() || code.isEmpty()) {
            throw columns.mistake(row, "the " + (code.isEmpty() ? "copy code" : "station") + " is missing");
        }
        if (days.isEmpty()) {
            throw columns.mistake(row, "none of its days falls within its dates");
        }
        spots += count;
        if (spots > MAX_SPOTS) {
            throw columns.mistake(row, "the limit is " + MAX_SPOTS + " spots");
        }
        String cut = columns.get(row, CUT).equals(code) ? "" : columns.get(row, CUT);
        boolean oneEachDay = window.from() == window.to() && count == days.size();
        List<List<LocalDate>> groups =
                oneEachDay ? days.stream().map(List::of).toList() : count == 0 ? List.of() : List.of(days);
        for (List<LocalDate> group : groups) {
            bookings.add(new Booking(
                    row.number(),
                    station,
                    code,
                    cut,
                    group,
                    window.from(),
                    window.to(),
                    offset,
                    oneEachDay ? 1 : count,
                    cells.details(row)));
        }
    }

    /** A sheet that is grouped by station names each once, as a merged cell does. */
    private String station(CellGrid.Line row) {
        String cell = columns.get(row, STATION);
        if (cell.isEmpty() && !usualStation.isEmpty()) {
            return usualStation;
        }
        grouped |= cell.isEmpty();
        stationAbove = cell.isEmpty() ? stationAbove : cell;
        return stationAbove;
    }
}
