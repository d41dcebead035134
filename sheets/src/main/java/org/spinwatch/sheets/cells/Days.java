package org.spinwatch.sheets.cells;

import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Names;

/** Days of the week, such as M-F, Sa-Su, MTuWThF, Mo,Mi,Fr, lun-ven, 1-5, MTWTF-- or weekdays. */
public final class Days {
    private static final Pattern ENGLISH_RUN =
            Pattern.compile("(mo?)?(tu|t(?!h))?(we?)?(th|r|(?<=[tuwe])t)?(fr?)?(sa|s(?!u))?(su|u|s)?");
    private static final Pattern PLACES =
            Pattern.compile("[mxy1_.n0-][txy12_.n0-][wxy13_.n0-][trxy14_.n0-][fxy15_.n0-][sxy16_.n0-][suxy17_.n0-]");
    private static final Map<String, String> NAMED = Map.of(
            "daily",
            "1-7",
            "all",
            "1-7",
            "every day",
            "1-7",
            "taglich",
            "1-7",
            "weekdays",
            "1-5",
            "weekday",
            "1-5",
            "weekend",
            "6-7",
            "weekends",
            "6-7",
            "s-s",
            "6-7");
    /** Letters that are a custom, and not the start of one day's name alone. */
    private static final Map<String, DayOfWeek> LETTERS = Map.of(
            "en t",
            DayOfWeek.TUESDAY,
            "en r",
            DayOfWeek.THURSDAY,
            "en u",
            DayOfWeek.SUNDAY,
            "es m",
            DayOfWeek.TUESDAY,
            "es x",
            DayOfWeek.WEDNESDAY);

    private Days() {}

    /** The days that a cell names, if it is clear which. */
    public static Optional<Set<DayOfWeek>> of(String cell) {
        String folded = Names.fold(cell);
        String text = NAMED.getOrDefault(folded, folded);
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        Matcher run = ENGLISH_RUN.matcher(text);
        boolean placed = PLACES.matcher(text).matches();
        // A lone S may be either day of the weekend.
        if (placed || (run.matches() && !text.equals("s"))) {
            for (DayOfWeek day : DayOfWeek.values()) {
                if (placed ? "_.n0-".indexOf(text.charAt(day.getValue() - 1)) < 0 : run.group(day.getValue()) != null) {
                    days.add(day);
                }
            }
            return days.isEmpty() ? Optional.empty() : Optional.of(days);
        }
        String list = text.replace(".", "")
                .replace("-feira", "")
                .replaceAll(" ?(?:[-\u2010-\u2015]| to | thru | bis | a | au | t/m ) ?", "-")
                .replaceAll("(?<=\\d)(?=\\d)| and | und | et | y ", ",");
        return Words.LANGUAGES.stream()
                .map(language -> list(list, language))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** As in {@code Mon-Fri} or {@code Mon,Wed}. */
    public static String describe(List<DayOfWeek> days) {
        List<String> names = days.stream()
                .map(day -> day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
                .toList();
        int last = days.size() - 1;
        return last > 0 && days.get(last).getValue() - days.get(0).getValue() == last
                ? names.get(0) + "-" + names.get(last)
                : String.join(",", names);
    }

    private static Optional<Set<DayOfWeek>> list(String text, Locale language) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range : text.split("[,;/+& ]+", -1)) {
            String[] ends = range.split("-", -1);
            DayOfWeek day = day(ends[0], language);
            DayOfWeek last = day(ends[ends.length - 1], language);
            if (day == null || last == null || ends.length > 2) {
                return Optional.empty();
            }
            for (days.add(day); day != last; days.add(day)) {
                day = day.plus(1);
            }
        }
        return Optional.of(days);
    }

    private static @Nullable DayOfWeek day(String word, Locale language) {
        if (word.matches("[1-7]")) {
            return DayOfWeek.of(Integer.parseInt(word));
        }
        // Single letters mean other days in other languages, so M-S must not find one in which it is clear.
        if (word.length() == 1 && !List.of("en", "es").contains(language.getLanguage())) {
            return null;
        }
        if (word.equals("s") && language.getLanguage().equals("es")) {
            return null;
        }
        List<DayOfWeek> fitting = Arrays.stream(DayOfWeek.values())
                .filter(day ->
                        Words.word(day.getDisplayName(TextStyle.FULL, language)).startsWith(word)
                                || Words.word(day.getDisplayName(TextStyle.SHORT, language))
                                        .equals(word))
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : LETTERS.get(language.getLanguage() + " " + word);
    }
}
