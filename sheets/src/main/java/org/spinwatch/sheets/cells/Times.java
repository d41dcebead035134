package org.spinwatch.sheets.cells;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Names;

/** Times of day, windows and lengths. Times are seconds after midnight, and may pass 24 hours. */
public final class Times {
    public static final int DAY = 86_400;

    private static final Pattern CLOCK = Pattern.compile(
            "(\\d\\d?)(?: ?[:.hu] ?(\\d\\d)(?:[:.m](\\d\\d)(?:[.,]\\d+)?s?)?)? ?(?:([apmn])\\.? ?m?\\.?|h|uhr|hrs)?");
    private static final Pattern PACKED = Pattern.compile("^(\\d\\d?)(\\d\\d)(\\d\\d)?(?= ?[ap]|$)");
    private static final Pattern FRACTION = Pattern.compile("[01]?[.,]\\d+(e-\\d+)?|\\d[.,]\\d+e-\\d+");
    private static final Pattern DOTTED = Pattern.compile("([2-9]|\\d\\d)\\.\\d\\d");
    /** How spreadsheets show a bare time in a cell that is formatted as a date. */
    private static final Pattern ZERO_DAY = Pattern.compile("(1899-12-3[01]|1900-01-0[01])[ t](.*)");

    private static final Pattern DASH = Pattern.compile(" ?(?:[-\u2010-\u2015~]| to | bis | a | tot ) ?");
    private static final Pattern LENGTH = Pattern.compile(
            "(?:(?:(\\d\\d?):)?(\\d{0,3}) ?(?::|'|m|mins?|minutes?) ?)?(\\d{1,5}(?:[.,]\\d+)?)? ?(?:s|secs?|sek|seg|seconds?|sekunden|\"|''|”|′′)?\\.?");
    private static final Map<String, Window> NAMED = new HashMap<>();

    static {
        name(6, 10, "morning drive", "morning", "am drive", "amd", "breakfast");
        name(10, 15, "midday", "mid", "md", "daytime");
        name(15, 19, "afternoon drive", "afternoon", "pm drive", "pmd", "drive");
        name(19, 24, "evening", "evenings", "eve");
        name(0, 6, "overnight", "overnights", "on", "night");
        for (String name : List.of("ros", "run of schedule", "run of station", "any", "anytime", "all day")) {
            NAMED.put(name, Window.ALL_DAY);
        }
    }

    /** A part of the day or, if both ends are the same, a time. */
    public record Window(int from, int to) {
        public static final Window ALL_DAY = new Window(0, DAY);

        /** From one time of day to the next occurrence of another. */
        public static Window between(int from, int to) {
            return new Window(from, to > from ? to : to + DAY * (1 + (from - to) / DAY));
        }
    }

    private Times() {}

    /** Whether a column writes its times as 14.20, so that 0.25 in it is no quarter of a day. */
    public static boolean areDotted(Stream<String> column) {
        return column.anyMatch(cell -> DOTTED.matcher(cell).matches());
    }

    /** A time such as 14:20, 2:20pm, 14h20, 1420, 25:30 or, unless the column is dotted, 0.5972. */
    public static Optional<Integer> ofDay(String cell, boolean dotted) {
        String text = Names.fold(cell);
        Matcher zeroDay = ZERO_DAY.matcher(text);
        if (zeroDay.matches()) {
            return ofDay(zeroDay.group(2), dotted)
                    .map(time -> time + (zeroDay.group(1).equals("1900-01-01") ? DAY : 0));
        }
        if (!dotted && FRACTION.matcher(text).matches()) {
            return Optional.of((int) Math.round(number(text) * DAY));
        }
        if (text.equals("noon") || text.equals("midnight")) {
            return Optional.of(text.equals("noon") ? DAY / 2 : 0);
        }
        Matcher clock = CLOCK.matcher(
                PACKED.matcher(text).replaceFirst(packed -> packed.group(3) == null ? "$1:$2" : "$1:$2:$3"));
        if (!clock.matches()) {
            return Optional.empty();
        }
        int hour = whole(clock.group(1));
        int minute = whole(clock.group(2));
        int second = whole(clock.group(3));
        String half = clock.group(4);
        boolean wrongHalf = half != null && (hour > 12 || ("mn".contains(half) && hour != 12));
        if (hour >= 48 || minute >= 60 || second >= 60 || wrongHalf) {
            return Optional.empty();
        }
        if (half != null) {
            hour = hour % 12 + ("pn".contains(half) ? 12 : 0);
        }
        return Optional.of(hour * 3600 + minute * 60 + second);
    }

    /** A time, a window such as 6a-10a, 3-7p or 06:00-10:00, or the name of a daypart. */
    public static Optional<Window> window(String cell, boolean dotted) {
        Optional<Integer> time = ofDay(cell, dotted);
        if (time.isPresent()) {
            return time.map(at -> new Window(at, at));
        }
        String text = Names.fold(cell);
        String[] ends = DASH.split(text, -1);
        if (ends.length != 2) {
            return Optional.ofNullable(NAMED.get(text));
        }
        boolean sharesHalf = ends[0].matches("[\\d:.]+") && ends[1].matches(".*\\d ?[apmn][. m]*");
        return ofDay(ends[1], true)
                .flatMap(to -> ofDay(ends[0], true).map(from -> {
                    // In 3-7p and 10-3p, the start is the last such time before the end.
                    int half = DAY / 2;
                    return Window.between(
                            sharesHalf ? Math.floorMod(to - 1 - Math.floorMod(to - 1 - from, half), DAY) : from, to);
                }));
    }

    /** A length in seconds, such as :30, 30", 0:30, 00:00:30, 1 min or a spreadsheet's share of a day. */
    public static Optional<Double> length(String cell) {
        String text = Names.fold(cell);
        Matcher zeroDay = ZERO_DAY.matcher(text);
        text = zeroDay.matches() ? zeroDay.group(2) : text;
        if (FRACTION.matcher(text).matches() && number(text) < 0.1) {
            return Optional.of((double) Math.round(number(text) * DAY));
        }
        Matcher length = LENGTH.matcher(text);
        if (!length.matches() || text.chars().noneMatch(Character::isDigit)) {
            return Optional.empty();
        }
        double seconds = length.group(3) == null ? 0 : number(length.group(3));
        return Optional.of(whole(length.group(1)) * 3600 + whole(length.group(2)) * 60 + seconds);
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    private static int whole(@Nullable String digits) {
        return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }

    private static void name(int fromHour, int toHour, String... names) {
        for (String name : names) {
            NAMED.put(name, new Window(fromHour * 3600, toHour * 3600));
        }
    }
}
