package org.spinwatch.verify.bookings;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Names;
import org.spinwatch.events.UserException;
import org.spinwatch.sheets.Grid;
import org.spinwatch.verify.Clocks;
import org.spinwatch.verify.Promise;
import org.spinwatch.verify.Terms;
import org.spinwatch.verify.cells.Amounts;
import org.spinwatch.verify.cells.Columns;
import org.spinwatch.verify.cells.DateCell;
import org.spinwatch.verify.cells.DateOrder;
import org.spinwatch.verify.cells.Dates;
import org.spinwatch.verify.cells.DayColumns;
import org.spinwatch.verify.cells.Days;
import org.spinwatch.verify.cells.Heading;
import org.spinwatch.verify.cells.Times;

/** Reads bookings: a spot at a time in each row, or a window with a count for each week. */
public final class BookingSheet {
    private static final int MAX_SPOTS = 500_000;
    private static final int MAX_COUNT = 2_000;
    private static final int MAX_DAYS = 3 * 366;
    /** A start and an end this close are those of the spot itself, not a window. */
    private static final int LONGEST_SPOT_SECONDS = 180;

    private static final Heading STATION = new Heading(
            "station, station id, station name, call letters, call sign, calls, channel, outlet, sender, emisora, emittente, zender, radio");
    private static final Heading CODE = new Heading(
            "isci, ad-id, isci code, isci/ad-id, copy code, copy id, spot code, spot id, code, cart, cart number, cart no, track id, track, clock number, key number, copy, creative, motiv, spot, cut, cut number");
    private static final Heading CUT = new Heading("cut, cut number, cut no");
    private static final Heading DATE = new Heading(
            "date, air date, booked date, scheduled date, broadcast date, date time, datum, fecha, data, start date, flight start");
    private static final Heading WEEK =
            new Heading("week of, week commencing, week starting, week beginning, w/c, week, woche");
    private static final Heading LAST_DATE = new Heading("end date, flight end");
    private static final Heading DAYS = new Heading(
            "days, day, days of week, weekday, weekdays, tage, tag, wochentag, jours, jour, dias, giorni, dagen");
    private static final Heading TIME = new Heading(
            "time, air time, booked time, scheduled time, times, window, time window, time period, time band, uhrzeit, zeit, heure, hora, ora, tijd, start time, start, from, von, daypart");
    private static final Heading END = new Heading("end time, end, to, until, bis");
    private static final Heading COUNT = new Heading(
            "spots per week, spots/wk, spots/week, weekly spots, per week, spots, spot count, count, number of spots, no of spots, frequency, total spots, quantity, qty, anzahl");
    private static final Heading LENGTH = new Heading(
            "len, length, spot length, duration, dur, seconds, secs, lange, dauer, duree, duracion, durata");
    private static final Heading RATE = new Heading(
            "rate, spot rate, unit rate, net rate, gross rate, rate per spot, cost per spot, unit cost, unit price, price, cost, preis, prix, tarif, precio, tarifa, prezzo");
    private static final Heading ADVERTISER =
            new Heading("advertiser, client, customer, kunde, annonceur, anunciante, cliente");
    private static final Heading PRODUCT = new Heading("product, brand, produkt, produit, producto");
    private static final List<Heading> ALL =
            List.of(STATION, CODE, DATE, WEEK, LAST_DATE, DAYS, TIME, COUNT, LENGTH, RATE, ADVERTISER, PRODUCT);
    private static final Pattern TOTAL =
            Pattern.compile("(grand |sub ?|station )?(totals?|sum|summe|gesamt|totale|totaal)\\b.*");

    private static final String NO_DATE =
            "the date; add a column Date, or one for each week that is headed by its Monday";

    private final Grid grid;
    private final Columns columns;
    private final Terms terms;
    private final String usualStation;
    private final Dates dates;
    private final Amounts amounts;
    private final @Nullable DayColumns dayColumns;
    private final boolean dotted;
    private final List<Grid.Line> rows;
    private final List<Booking> bookings = new ArrayList<>();
    private final Map<String, Optional<Set<DayOfWeek>>> knownDays = new HashMap<>();
    private final Map<String, Optional<DateCell>> knownDates = new HashMap<>();
    private final Map<List<String>, Promise.Details> knownDetails = new HashMap<>();
    private String stationAbove = "";
    private boolean grouped;
    private int spots;

    private BookingSheet(
            Path file, Grid grid, Terms terms, String usualStation, Dates dates, Consumer<String> warnings) {
        this.grid = grid;
        this.terms = terms;
        this.usualStation = usualStation;
        this.dates = dates;
        columns = new Columns(file, grid);
        dayColumns = DayColumns.in(grid.header().cells()).orElse(null);
        // Left unread, such a column would widen every line to the whole week or day.
        if (dayColumns == null) {
            columns.recognise(
                            DAYS,
                            ALL,
                            cell -> cell.matches("\\D{3,}") && Days.of(cell).isPresent())
                    .ifPresent(name -> warnings.accept("The column \"" + name + "\" was read as the days."));
        }
        if (columns.all(DATE)
                .findFirst()
                .flatMap(DateCell::of)
                .map(date -> date.time().isEmpty())
                .orElse(true)) {
            columns.recognise(
                            TIME,
                            ALL,
                            cell -> cell.matches("(?i).*(\\d:\\d\\d|\\d ?[aph]|\\p{L}{3}).*")
                                    && Times.window(cell, true).isPresent())
                    .ifPresent(name -> warnings.accept("The column \"" + name + "\" was read as the time."));
        }
        amounts = new Amounts(columns.all(RATE).distinct(), warnings);
        dotted = Times.areDotted(columns.all(TIME));
        rows = grid.rows().stream().filter(row -> !isRemark(row)).toList();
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
        Grid grid = Grid.read(file, notices::add, line -> Heading.named(ALL, line))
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
                sheet.amounts.currency(),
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

    /** A row of totals, or a line of text by itself. */
    private boolean isRemark(Grid.Line row) {
        if (!columns.get(row, CODE).isEmpty() && !columns.get(row, TIME).isEmpty()) {
            return false;
        }
        List<String> filled =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return filled.size() == 1
                || filled.stream()
                        .anyMatch(cell -> TOTAL.matcher(Names.fold(cell)).matches())
                || Stream.of(STATION, CODE, TIME, DATE, DAYS)
                        .allMatch(heading -> columns.get(row, heading).isEmpty());
    }

    private void readWeeks(List<Integer> places, List<LocalDate> mondays) {
        for (Grid.Line row : rows) {
            Times.Window window = window(row, columns.get(row, TIME));
            for (int i = 0; i < places.size(); i++) {
                LocalDate monday = mondays.get(i);
                add(row, days(row, monday, monday.plusDays(6)), window, null, count(row, row.cell(places.get(i))));
            }
        }
    }

    private void readDated() {
        Heading heading =
                Stream.of(DATE, WEEK, TIME).filter(columns::has).findFirst().orElse(DATE);
        require(columns.has(heading), NO_DATE);
        boolean byWeek = !columns.has(DATE) && columns.has(WEEK);
        List<DateCell> cells = new ArrayList<>();
        for (Grid.Line row : rows) {
            require(
                    !heading.equals(TIME)
                            || Times.window(columns.get(row, TIME), dotted).isEmpty()
                            || cell(columns.get(row, TIME))
                                    .filter(stamp -> stamp.year() > 1900)
                                    .isPresent(),
                    NO_DATE);
            DateCell cell = date(row, heading);
            Set<DayOfWeek> named = weekdays(row);
            cells.add(
                    named.size() == 1 && dayColumns == null && !byWeek && !columns.has(LAST_DATE)
                            ? cell.on(named.iterator().next())
                            : cell);
        }
        for (Grid.Line row : rows) {
            cells.add(date(row, columns.get(row, LAST_DATE).isEmpty() ? heading : LAST_DATE));
        }
        List<LocalDate> days =
                dates.column(cells, (place, cause) -> columns.mistake(rows.get(place % rows.size()), cause));
        for (int i = 0; i < rows.size(); i++) {
            Grid.Line row = rows.get(i);
            LocalDate first = days.get(i);
            LocalDate last = days.get(rows.size() + i);
            if (columns.get(row, LAST_DATE).isEmpty()
                    && (byWeek
                            || dayColumns != null
                            || (!columns.get(row, DAYS).isEmpty()
                                    && weekdays(row).size() > 1))) {
                first = byWeek ? Clocks.monday(first) : first;
                last = Clocks.monday(first).plusDays(6);
            }
            addDated(row, cells.get(i), first, last);
        }
    }

    private void addDated(Grid.Line row, DateCell date, LocalDate first, LocalDate last) {
        if (last.isBefore(first) || last.isAfter(first.plusDays(MAX_DAYS))) {
            throw columns.mistake(row, "the end date must be from the start date to three years after it");
        }
        String time = columns.get(row, TIME);
        DateCell stamp = time.isEmpty()
                ? date
                : time.length() > 10 || time.equals(date.text())
                        ? cell(time).filter(cell -> cell.year() > 1900).orElse(null)
                        : null;
        Times.Window window;
        if (stamp != null && !stamp.time().isEmpty()) {
            // A date and time in one cell are the calendar's, wherever the broadcast day starts.
            int at = columns.read(row, stamp.time(), "time", "14:20", text -> Times.ofDay(text, true));
            boolean dayBefore = at < terms.dayStartSeconds();
            at += dayBefore ? Times.DAY : 0;
            add(row, List.of(first.minusDays(dayBefore ? 1 : 0)), new Times.Window(at, at), stamp.offset(), count(row));
            return;
        }
        if (time.isEmpty() && columns.has(TIME) && !columns.has(COUNT)) {
            throw columns.mistake(row, "the time is missing");
        }
        // A spreadsheet's number for a day and a time has no fraction at midnight.
        window = window(row, stamp != null && !time.isEmpty() ? "0:00" : time);
        for (LocalDate monday = Clocks.monday(first); !monday.isAfter(last); monday = monday.plusWeeks(1)) {
            List<LocalDate> days = days(
                    row, Collections.max(List.of(first, monday)), Collections.min(List.of(last, monday.plusDays(6))));
            boolean eachDay =
                    window.from() == window.to() && columns.get(row, COUNT).isEmpty();
            if (dayColumns != null && dayColumns.hasCounts(row)) {
                for (LocalDate day : days) {
                    add(row, List.of(day), window, null, count(row, dayColumns.cell(row, day.getDayOfWeek())));
                }
            } else if (!days.isEmpty() || first.plusDays(7).isAfter(last)) {
                add(row, days, window, null, eachDay ? Math.max(1, days.size()) : count(row));
            }
        }
    }

    private Optional<DateCell> cell(String text) {
        return knownDates.computeIfAbsent(text, DateCell::of);
    }

    private DateCell date(Grid.Line row, Heading heading) {
        return columns.read(row, columns.get(row, heading), "date", "2026-03-02", this::cell);
    }

    private Set<DayOfWeek> weekdays(Grid.Line row) {
        if (dayColumns != null) {
            return dayColumns.days(row);
        }
        String cell = columns.get(row, DAYS);
        return cell.isEmpty()
                ? EnumSet.allOf(DayOfWeek.class)
                : columns.read(
                        row, cell, "days", "Mon-Fri or Sat,Sun", text -> knownDays.computeIfAbsent(text, Days::of));
    }

    private List<LocalDate> days(Grid.Line row, LocalDate first, LocalDate last) {
        Set<DayOfWeek> weekdays = weekdays(row);
        return first.datesUntil(last.plusDays(1))
                .filter(day -> weekdays.contains(day.getDayOfWeek()))
                .toList();
    }

    /** The window within the broadcast day. */
    private Times.Window window(Grid.Line row, String cell) {
        Times.Window window = cell.isEmpty()
                ? Times.Window.ALL_DAY
                : columns.read(row, cell, "time", "14:20 or 06:00-10:00", text -> Times.window(text, dotted));
        String end = columns.get(row, END);
        if (window.from() == window.to() && !end.isEmpty()) {
            Times.Window wider = Times.Window.between(
                    window.from(), columns.read(row, end, "end time", "10:00", text -> Times.ofDay(text, dotted)));
            window = wider.to() - wider.from() > LONGEST_SPOT_SECONDS ? wider : window;
        }
        int shift = window.equals(Times.Window.ALL_DAY)
                ? terms.dayStartSeconds()
                : window.from() < terms.dayStartSeconds() ? Times.DAY : 0;
        return new Times.Window(window.from() + shift, window.to() + shift);
    }

    private int count(Grid.Line row) {
        String cell = columns.get(row, COUNT);
        return cell.isEmpty() ? 1 : count(row, cell);
    }

    private int count(Grid.Line row, String cell) {
        if (cell.isEmpty() || cell.matches("[-\u2013\u2014]")) {
            return 0;
        }
        String digits = cell.replaceFirst("([.,]0{1,2}| ?[xX\u00d7])$", "");
        if (!digits.matches("\\d{1,4}") || Integer.parseInt(digits) > MAX_COUNT) {
            throw columns.mistake(row, "the count \"" + cell + "\" is not a whole number from 0 to " + MAX_COUNT);
        }
        return Integer.parseInt(digits);
    }

    private void add(Grid.Line row, List<LocalDate> days, Times.Window window, @Nullable ZoneOffset offset, int count) {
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
                    details(row)));
        }
    }

    /** A sheet that is grouped by station names each once, as a merged cell does. */
    private String station(Grid.Line row) {
        String cell = columns.get(row, STATION);
        if (cell.isEmpty() && !usualStation.isEmpty()) {
            return usualStation;
        }
        grouped |= cell.isEmpty();
        stationAbove = cell.isEmpty() ? stationAbove : cell;
        return stationAbove;
    }

    private Promise.Details details(Grid.Line row) {
        String length = columns.get(row, LENGTH);
        String rate = columns.get(row, RATE);
        String advertiser = columns.get(row, ADVERTISER);
        String product = columns.get(row, PRODUCT);
        return knownDetails.computeIfAbsent(
                List.of(length, rate, advertiser, product),
                first -> new Promise.Details(
                        length.isEmpty()
                                ? null
                                : columns.read(
                                        row,
                                        length,
                                        "length",
                                        "30 or 0:30",
                                        text -> Times.length(text).filter(seconds -> seconds > 0)),
                        rate.isEmpty() ? null : amounts.read(rate, cause -> columns.mistake(row, cause)),
                        advertiser.isEmpty() ? null : advertiser,
                        product.isEmpty() ? null : product));
    }
}
