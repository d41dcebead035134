package org.spinwatch.reports.verify.proof;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Daypart;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Verification;

/** The proof's calendar: for each week, the spots that aired of those booked, by station, daypart and day. */
final class Calendar {
    private static final DateTimeFormatter WEEK = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d", Locale.ENGLISH);
    private static final int WHOLE_WEEK = 7;

    private record Row(String station, Daypart daypart) {}

    static final class Cell {
        int booked;
        int aired;
        boolean owed;

        boolean any() {
            return booked > 0;
        }

        String tone() {
            return booked == 0 ? "" : owed ? "credit" : aired == booked ? "delivered" : "open";
        }
    }

    record Line(String station, String daypart, List<Cell> cells) {}

    record Week(String monday, List<String> days, List<Line> lines) {}

    private final Verification result;
    private final SortedMap<LocalDate, SortedMap<Row, Cell[]>> weeks = new TreeMap<>();

    Calendar(Verification result) {
        this.result = result;
        for (SpotResult verdict : result.verdicts()) {
            Promise promise = verdict.promise();
            if (promise != null) {
                add(verdict, promise);
            }
        }
    }

    /** A spot that may air on any of several days stands on the day when it did, and otherwise in the week alone. */
    private void add(SpotResult verdict, Promise promise) {
        boolean aired = verdict.status() == Status.AIRED;
        ZonedDateTime heard = verdict.aired();
        boolean asAired = aired && heard != null && !promise.oneDay();
        ZonedDateTime time = asAired ? requireNonNull(heard) : promise.first();
        LocalDate day =
                asAired ? time.minusSeconds(result.terms().dayStartSeconds()).toLocalDate() : promise.day();
        Cell[] cells = weeks.computeIfAbsent(
                        Clocks.monday(promise.day()),
                        first ->
                                new TreeMap<>(Comparator.comparing(Row::station).thenComparing(Row::daypart)))
                .computeIfAbsent(
                        new Row(verdict.station(), Daypart.ofHour(time.getHour())),
                        first ->
                                Stream.generate(Cell::new).limit(WHOLE_WEEK + 1).toArray(Cell[]::new));
        for (int column : asAired || promise.oneDay()
                ? List.of(day.getDayOfWeek().getValue() - 1, WHOLE_WEEK)
                : List.of(WHOLE_WEEK)) {
            cells[column].booked++;
            cells[column].aired += aired ? 1 : 0;
            cells[column].owed |= verdict.status().worth() == Status.Worth.CREDIT;
        }
    }

    List<Week> weeks() {
        List<Week> all = new ArrayList<>();
        weeks.forEach((monday, rows) -> {
            List<Line> lines = new ArrayList<>();
            rows.forEach((row, cells) -> lines.add(new Line(
                    result.stationNames().getOrDefault(row.station, row.station),
                    row.daypart.label(),
                    List.of(cells))));
            List<String> days =
                    monday.datesUntil(monday.plusWeeks(1)).map(DAY::format).toList();
            all.add(new Week(WEEK.format(monday), days, lines));
        });
        return all;
    }
}
