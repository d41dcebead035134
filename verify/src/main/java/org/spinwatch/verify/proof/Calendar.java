package org.spinwatch.verify.proof;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spinwatch.verify.Clocks;
import org.spinwatch.verify.Daypart;
import org.spinwatch.verify.Promise;
import org.spinwatch.verify.Status;
import org.spinwatch.verify.Verdict;
import org.spinwatch.verify.Verification;

/** The proof's calendar: for each week, the spots that aired of those booked, by station, daypart and day. */
final class Calendar {
    private static final DateTimeFormatter WEEK = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d", Locale.ENGLISH);
    private static final int WHOLE_WEEK = 7;

    private record Row(String station, Daypart daypart) {}

    private static final class Cell {
        int booked;
        int aired;
        boolean owed;
    }

    private final Verification result;
    private final SortedMap<LocalDate, SortedMap<Row, Cell[]>> weeks = new TreeMap<>();

    Calendar(Verification result) {
        this.result = result;
        for (Verdict verdict : result.verdicts()) {
            Promise promise = verdict.promise();
            if (promise != null) {
                add(verdict, promise);
            }
        }
    }

    /** A spot that may air on any of several days stands on the day when it did, and otherwise in the week alone. */
    private void add(Verdict verdict, Promise promise) {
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

    void write(Html html) throws IOException {
        for (Map.Entry<LocalDate, SortedMap<Row, Cell[]>> week : weeks.entrySet()) {
            html.put(
                    "<table class=\"calendar\"><caption>Week of {}</caption><thead><tr><th>Station<th>Daypart",
                    WEEK.format(week.getKey()));
            for (int day = 0; day < WHOLE_WEEK; day++) {
                html.put("<th class=\"day\">{}", DAY.format(week.getKey().plusDays(day)));
            }
            html.put("<th class=\"day\">Week<tbody>\n");
            for (Map.Entry<Row, Cell[]> row : week.getValue().entrySet()) {
                String station = row.getKey().station;
                html.put(
                        "<tr><td>{}<td>{}",
                        result.stationNames().getOrDefault(station, station),
                        row.getKey().daypart.label());
                for (Cell cell : row.getValue()) {
                    String tone = cell.booked == 0
                            ? ""
                            : cell.owed ? "credit" : cell.aired == cell.booked ? "delivered" : "open";
                    html.put("<td class=\"day {}\">{}", tone, cell.booked == 0 ? "" : cell.aired + "/" + cell.booked);
                }
                html.put("\n");
            }
            html.put("</table>\n");
        }
    }
}
