package org.spinwatch.sheets.cells;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/** Settles what the dates of a column, or the weeks of a header, mean. It never guesses between two readings. */
public final class Dates {
    private static final DateTimeFormatter SPELT = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final String REMEDY = "; write dates like 2026-03-02, or set dates to dmy or mdy";
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2199;

    /** Makes the error for the cell at a place in the list. */
    @FunctionalInterface
    public interface Blame {
        UserException at(int place, String cause);
    }

    private final LocalDate today;
    private final @Nullable DateOrder given;
    private final Consumer<String> warnings;

    /** Takes the order that the user has set, if any. */
    public Dates(LocalDate today, @Nullable DateOrder given, Consumer<String> warnings) {
        this.today = today;
        this.given = given;
        this.warnings = warnings;
    }

    /** The days of a column, all read in the same order. A missing year is the one that puts a day nearest today. */
    public List<LocalDate> column(List<DateCell> cells, Blame blame) {
        Map<DateOrder, List<LocalDate>> readings = new EnumMap<>(DateOrder.class);
        int furthest = 0;
        for (DateOrder order : orders()) {
            List<LocalDate> days = new ArrayList<>();
            for (DateCell cell : cells) {
                Optional<LocalDate> day = read(cell, order);
                if (day.isEmpty()) {
                    break;
                }
                days.add(day.get());
            }
            furthest = Math.max(furthest, days.size());
            if (days.size() == cells.size()) {
                readings.put(order, days);
            }
        }
        if (readings.isEmpty()) {
            throw blame.at(furthest, fault(cells.get(furthest)));
        }
        List<LocalDate> days = choose(List.copyOf(readings.values()), cells, blame);
        sayYear(cells, days);
        return days;
    }

    /** The Mondays of the weeks that head some columns. They must be whole weeks apart; without a year, Mondays. */
    public List<LocalDate> weeks(List<DateCell> cells, Blame blame) {
        List<List<LocalDate>> readings = new ArrayList<>();
        for (DateOrder order : orders()) {
            IntStream.rangeClosed(today.getYear() - 2, today.getYear() + 1)
                    .mapToObj(year -> run(cells, order, year))
                    .filter(days -> days.size() == cells.size() && (cells.get(0).year() != 0 || startsOnMonday(days)))
                    .min(Comparator.comparingLong(days -> fromToday(days.get(0))))
                    .ifPresent(readings::add);
        }
        if (readings.isEmpty()) {
            throw blame.at(
                    0,
                    "the columns from \"" + cells.get(0).text() + "\" on are not weeks: they must be whole weeks"
                            + " apart and, without a year, Mondays of the last two years or the next; head them like 2026-03-02");
        }
        narrow(readings, Dates::startsOnMonday);
        if (cells.get(0).year() == 0) {
            narrow(readings, days -> fromToday(days.get(0)) <= 365);
        }
        List<LocalDate> days = choose(readings, cells, blame);
        sayYear(cells, days);
        return days.stream().map(day -> day.with(DayOfWeek.MONDAY)).toList();
    }

    private List<DateOrder> orders() {
        return given == null ? List.of(DateOrder.values()) : List.of(given);
    }

    private Optional<LocalDate> read(DateCell cell, DateOrder order) {
        return IntStream.rangeClosed(today.getYear() - (cell.year() == 0 ? 1 : -1), today.getYear() + 1)
                .mapToObj(year -> cell.in(order, year))
                .flatMap(Optional::stream)
                .filter(day -> day.getYear() >= FIRST_YEAR && day.getYear() <= LAST_YEAR)
                .filter(day -> cell.weekday() == null || day.getDayOfWeek() == cell.weekday())
                .min(Comparator.comparingLong(this::fromToday));
    }

    /** The days from the first cell on, for as long as each is some whole weeks after the last. */
    private static List<LocalDate> run(List<DateCell> cells, DateOrder order, int firstYear) {
        List<LocalDate> days = new ArrayList<>();
        for (DateCell cell : cells) {
            LocalDate last = days.isEmpty() ? null : days.get(days.size() - 1);
            Optional<LocalDate> day = last == null
                    ? cell.in(order, firstYear)
                    : cell.in(order, last.getYear())
                            .filter(last::isBefore)
                            .or(() -> cell.in(order, last.getYear() + 1))
                            .filter(next -> next.isAfter(last) && next.getDayOfWeek() == last.getDayOfWeek());
            if (day.isEmpty()) {
                break;
            }
            days.add(day.get());
        }
        return days;
    }

    /** Takes the readings with the day first before the other. */
    private static List<LocalDate> choose(List<List<LocalDate>> readings, List<DateCell> cells, Blame blame) {
        List<LocalDate> one = readings.get(0);
        List<LocalDate> other = readings.get(readings.size() - 1);
        for (int i = 0; i < cells.size(); i++) {
            if (!one.get(i).equals(other.get(i)) && !cells.get(i).dotted()) {
                throw blame.at(
                        i,
                        "\"" + cells.get(i).text() + "\" could be " + SPELT.format(one.get(i)) + " or "
                                + SPELT.format(other.get(i)) + ", and no other date settles it" + REMEDY);
            }
        }
        return one;
    }

    private String fault(DateCell cell) {
        String quoted = "\"" + cell.text() + "\"";
        if (Arrays.stream(DateOrder.values())
                .anyMatch(order -> read(cell, order).isPresent())) {
            return quoted + " has its day and month the other way round than "
                    + (given == null ? "the dates before it" : "was set") + REMEDY;
        }
        DayOfWeek weekday = cell.weekday();
        return quoted + " is no "
                + (weekday == null ? "day of the calendar" : weekday.getDisplayName(TextStyle.FULL, Locale.ENGLISH));
    }

    private void sayYear(List<DateCell> cells, List<LocalDate> days) {
        IntStream.range(0, cells.size())
                .filter(i -> cells.get(i).year() == 0)
                .findFirst()
                .ifPresent(i -> warnings.accept("\"" + cells.get(i).text() + "\" has no year, and was read as "
                        + SPELT.format(days.get(i)) + "."));
    }

    private static void narrow(List<List<LocalDate>> readings, Predicate<List<LocalDate>> better) {
        if (readings.stream().anyMatch(better)) {
            readings.removeIf(better.negate());
        }
    }

    private static boolean startsOnMonday(List<LocalDate> days) {
        return days.get(0).getDayOfWeek() == DayOfWeek.MONDAY;
    }

    private long fromToday(LocalDate day) {
        return Math.abs(ChronoUnit.DAYS.between(today, day));
    }
}
