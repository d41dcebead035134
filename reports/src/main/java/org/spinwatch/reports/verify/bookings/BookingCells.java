package org.spinwatch.reports.verify.bookings;

import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Names;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.sheets.CellGrid;
import org.spinwatch.sheets.cells.Amounts;
import org.spinwatch.sheets.cells.DateCell;
import org.spinwatch.sheets.cells.DayColumns;
import org.spinwatch.sheets.cells.Days;
import org.spinwatch.sheets.cells.HeadedColumns;
import org.spinwatch.sheets.cells.Heading;
import org.spinwatch.sheets.cells.Times;

/** Knows the columns of a booking sheet, and reads what one row's cells say. */
final class BookingCells {
    private static final int MAX_COUNT = 2_000;
    /** A start and an end this close are those of the spot itself, not a window. */
    private static final int LONGEST_SPOT_SECONDS = 180;

    static final Heading STATION = new Heading(
            "station, station id, station name, call letters, call sign, calls, channel, outlet, sender, emisora, emittente, zender, radio");
    static final Heading CODE = new Heading(
            "isci, ad-id, isci code, isci/ad-id, copy code, copy id, spot code, spot id, code, cart, cart number, cart no, track id, track, clock number, key number, copy, creative, motiv, spot, cut, cut number");
    static final Heading CUT = new Heading("cut, cut number, cut no");
    static final Heading DATE = new Heading(
            "date, air date, booked date, scheduled date, broadcast date, date time, datum, fecha, data, start date, flight start");
    static final Heading WEEK =
            new Heading("week of, week commencing, week starting, week beginning, w/c, week, woche");
    static final Heading LAST_DATE = new Heading("end date, flight end");
    static final Heading DAYS = new Heading(
            "days, day, days of week, weekday, weekdays, tage, tag, wochentag, jours, jour, dias, giorni, dagen");
    static final Heading TIME = new Heading(
            "time, air time, booked time, scheduled time, times, window, time window, time period, time band, uhrzeit, zeit, heure, hora, ora, tijd, start time, start, from, von, daypart");
    private static final Heading END = new Heading("end time, end, to, until, bis");
    static final Heading COUNT = new Heading(
            "spots per week, spots/wk, spots/week, weekly spots, per week, spots, spot count, count, number of spots, no of spots, frequency, total spots, quantity, qty, anzahl");
    private static final Heading LENGTH = new Heading(
            "len, length, spot length, duration, dur, seconds, secs, lange, dauer, duree, duracion, durata");
    private static final Heading RATE = new Heading(
            "rate, spot rate, unit rate, net rate, gross rate, rate per spot, cost per spot, unit cost, unit price, price, cost, preis, prix, tarif, precio, tarifa, prezzo");
    private static final Heading ADVERTISER =
            new Heading("advertiser, client, customer, kunde, annonceur, anunciante, cliente");
    private static final Heading PRODUCT = new Heading("product, brand, produkt, produit, producto");
    static final List<Heading> ALL =
            List.of(STATION, CODE, DATE, WEEK, LAST_DATE, DAYS, TIME, COUNT, LENGTH, RATE, ADVERTISER, PRODUCT);
    private static final Pattern TOTAL =
            Pattern.compile("(grand |sub ?|station )?(totals?|sum|summe|gesamt|totale|totaal)\\b.*");

    private final HeadedColumns columns;
    private final @Nullable DayColumns dayColumns;
    private final int dayStartSeconds;
    private final Amounts amounts;
    private final boolean dotted;
    private final Map<String, Optional<Set<DayOfWeek>>> knownDays = new HashMap<>();
    private final Map<String, Optional<DateCell>> knownDates = new HashMap<>();
    private final Map<List<String>, Promise.Details> knownDetails = new HashMap<>();

    BookingCells(
            HeadedColumns columns, @Nullable DayColumns dayColumns, int dayStartSeconds, Consumer<String> warnings) {
        this.columns = columns;
        this.dayColumns = dayColumns;
        this.dayStartSeconds = dayStartSeconds;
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
    }

    /** That of the rates that have been read. */
    String currency() {
        return amounts.currency();
    }

    boolean isTime(String cell) {
        return Times.window(cell, dotted).isPresent();
    }

    /** A row of totals, or a line of text by itself. */
    boolean isRemark(CellGrid.Line row) {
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

    Optional<DateCell> cell(String text) {
        return knownDates.computeIfAbsent(text, DateCell::of);
    }

    DateCell date(CellGrid.Line row, Heading heading) {
        return columns.read(row, columns.get(row, heading), "date", "2026-03-02", this::cell);
    }

    Set<DayOfWeek> weekdays(CellGrid.Line row) {
        if (dayColumns != null) {
            return dayColumns.days(row);
        }
        String cell = columns.get(row, DAYS);
        return cell.isEmpty()
                ? EnumSet.allOf(DayOfWeek.class)
                : columns.read(
                        row, cell, "days", "Mon-Fri or Sat,Sun", text -> knownDays.computeIfAbsent(text, Days::of));
    }

    /** The window within the broadcast day. */
    Times.Window window(CellGrid.Line row, String cell) {
        Times.Window window = cell.isEmpty()
                ? Times.Window.ALL_DAY
                : columns.read(row, cell, "time", "14:20 or 06:00-10:00", text -> Times.window(text, dotted));
        String end = columns.get(row, END);
        if (window.from() == window.to() && !end.isEmpty()) {
            Times.Window wider = Times.Window.between(
                    window.from(), columns.read(row, end, "end time", "10:00", text -> Times.ofDay(text, dotted)));
            window = wider.to() - wider.from() > LONGEST_SPOT_SECONDS ? wider : window;
        }
        int shift =
                window.equals(Times.Window.ALL_DAY) ? dayStartSeconds : window.from() < dayStartSeconds ? Times.DAY : 0;
        return new Times.Window(window.from() + shift, window.to() + shift);
    }

    int count(CellGrid.Line row) {
        String cell = columns.get(row, COUNT);
        return cell.isEmpty() ? 1 : count(row, cell);
    }

    int count(CellGrid.Line row, String cell) {
        if (cell.isEmpty() || cell.matches("[-\u2013\u2014]")) {
            return 0;
        }
        String digits = cell.replaceFirst("([.,]0{1,2}| ?[xX\u00d7])$", "");
        if (!digits.matches("\\d{1,4}") || Integer.parseInt(digits) > MAX_COUNT) {
            throw columns.mistake(row, "the count \"" + cell + "\" is not a whole number from 0 to " + MAX_COUNT);
        }
        return Integer.parseInt(digits);
    }

    Promise.Details details(CellGrid.Line row) {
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
