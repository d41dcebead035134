package org.spinwatch.sheets.cells;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Names;
import org.spinwatch.sheets.SerialDates;

/**
 * A date as it is written, before it is known whether the day or the month comes first.
 *
 * @param year 0 if it has none
 * @param first the day, unless the order is open and the month comes first
 * @param open whether the text leaves the order open
 * @param dotted whether it is written 02.03.2026, as only those do who put the day first
 * @param time the time of day that follows it; empty if there is none
 * @param offset from UTC, if the time has one
 */
public record DateCell(
        String text,
        int year,
        int first,
        int second,
        boolean open,
        boolean dotted,
        @Nullable DayOfWeek weekday,
        String time,
        @Nullable ZoneOffset offset) {
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}(?:[.,]\\d+)?");
    private static final Pattern UNIX = Pattern.compile("1\\d{9}");
    private static final Pattern TIMED = Pattern.compile(
            "(.*?\\d.*?)(?:t|,? (?:at |um |a )?|(?<=/\\d{4}):)(\\d\\d?(?:(?::\\d\\d){1,2}(?:[.,]\\d+)?|h\\d\\d|(?:\\.\\d\\d){1,2}|(?= ?[ap]))(?: ?[ap]\\.? ?m?\\.?| uhr)?) ?(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?");
    private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern PACKED = Pattern.compile("^(20\\d\\d)(\\d\\d)(\\d\\d)$");
    private static final Set<String> FILLERS = Set.of(
            "st",
            "nd",
            "rd",
            "th",
            "er",
            "de",
            "of",
            "den",
            "feira",
            "r",
            "г",
            "年",
            "月",
            "日",
            "w",
            "c",
            "e",
            "wc",
            "we",
            "wk",
            "week",
            "commencing",
            "ending");
    private static final int LONGEST = 80;

    /** Reads a cell, if it has the form of a date. */
    public static Optional<DateCell> of(String cell) {
        String text = Names.fold(cell);
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        if (SERIAL.matcher(text).matches()) {
            double serial = Double.parseDouble(text.replace(',', '.'));
            LocalDateTime time = SerialDates.of(serial);
            return Optional.of(exact(
                    cell,
                    time,
                    serial == Math.floor(serial) ? "" : time.toLocalTime().toString(),
                    null));
        }
        if (UNIX.matcher(text).matches()) {
            LocalDateTime time = LocalDateTime.ofEpochSecond(Long.parseLong(text), 0, ZoneOffset.UTC);
            return Optional.of(exact(cell, time, time.toLocalTime().toString(), ZoneOffset.UTC));
        }
        Matcher timed = TIMED.matcher(text);
        try {
            return timed.matches()
                    ? split(cell, timed.group(1), timed.group(2), offset(timed.group(3)))
                    : split(cell, text, "", null);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The day that it means in an order, if that day exists. {@code usualYear} stands in for a missing one. */
    Optional<LocalDate> in(DateOrder order, int usualYear) {
        boolean swapped = open && order == DateOrder.MDY;
        try {
            return Optional.of(
                    LocalDate.of(year == 0 ? usualYear : year, swapped ? first : second, swapped ? second : first));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The same cell, with the weekday that another cell gives it. */
    public DateCell on(DayOfWeek day) {
        return new DateCell(text, year, first, second, open, dotted, day, time, offset);
    }

    private static DateCell exact(String cell, LocalDateTime day, String time, @Nullable ZoneOffset offset) {
        return new DateCell(
                cell, day.getYear(), day.getDayOfMonth(), day.getMonthValue(), false, false, null, time, offset);
    }

    private static @Nullable ZoneOffset offset(@Nullable String text) {
        return text == null ? null : Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
    }

    private static Optional<DateCell> split(String cell, String date, String time, @Nullable ZoneOffset offset) {
        if (date.contains(":")) {
            return Optional.empty();
        }
        List<String> numbers = new ArrayList<>();
        List<String> words = new ArrayList<>();
        for (Matcher part = PART.matcher(PACKED.matcher(date).replaceFirst("$1-$2-$3")); part.find(); ) {
            if (Character.isDigit(part.group().charAt(0))) {
                numbers.add(part.group());
            } else if (!FILLERS.contains(part.group())) {
                words.add(part.group());
            }
        }
        // The last word is tried as the month, since "mar" is also a Tuesday.
        Month month = words.isEmpty() || numbers.size() == 3 ? null : Words.month(words.get(words.size() - 1));
        int others = words.size() - (month == null ? 0 : 1);
        DayOfWeek weekday = others == 1 ? Words.weekday(words.get(0)) : null;
        int needed = month == null ? 2 : 1;
        if (others > (weekday == null ? 0 : 1) || numbers.size() < needed || numbers.size() > needed + 1) {
            return Optional.empty();
        }
        boolean yearFirst = numbers.get(0).length() == 4;
        String year = numbers.size() == needed ? "" : numbers.remove(yearFirst ? 0 : needed);
        if (!List.of(0, 2, 4).contains(year.length()) || numbers.stream().anyMatch(number -> number.length() > 2)) {
            return Optional.empty();
        }
        int fullYear = year.isEmpty() ? 0 : Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
        int day = Integer.parseInt(numbers.get(yearFirst ? needed - 1 : 0));
        int second = month != null ? month.getValue() : Integer.parseInt(numbers.get(yearFirst ? 0 : 1));
        boolean open = month == null && !yearFirst;
        return Optional.of(new DateCell(
                cell, fullYear, day, second, open, date.matches(".*\\d\\. ?\\d.*"), weekday, time, offset));
    }
}
