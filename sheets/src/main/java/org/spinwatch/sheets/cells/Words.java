package org.spinwatch.sheets.cells;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Names;

/** The names of months and weekdays in the languages that sheets are read in. */
final class Words {
    /** Where two languages have the same word, the earlier one holds. */
    static final List<Locale> LANGUAGES = Stream.of(
                    "en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "nb", "pl", "fi", "cs", "tr", "ru", "el")
            .map(Locale::forLanguageTag)
            .toList();

    private static final Map<String, Month> MONTHS =
            new HashMap<>(Map.of("sept", Month.SEPTEMBER, "mrz", Month.MARCH, "maerz", Month.MARCH));
    private static final Map<String, DayOfWeek> WEEKDAYS =
            new HashMap<>(Map.of("tues", DayOfWeek.TUESDAY, "thur", DayOfWeek.THURSDAY, "thurs", DayOfWeek.THURSDAY));

    static {
        for (Locale language : LANGUAGES) {
            for (TextStyle style :
                    List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)) {
                for (Month month : Month.values()) {
                    MONTHS.putIfAbsent(word(month.getDisplayName(style, language)), month);
                }
                for (DayOfWeek day : DayOfWeek.values()) {
                    WEEKDAYS.putIfAbsent(word(day.getDisplayName(style, language)), day);
                }
            }
        }
    }

    private Words() {}

    /** Takes a folded word. */
    static @Nullable Month month(String word) {
        return MONTHS.get(word);
    }

    static @Nullable DayOfWeek weekday(String word) {
        return WEEKDAYS.get(word);
    }

    /** The first word of a name, folded. */
    static String word(String name) {
        return Names.fold(name).replaceFirst("[^\\p{L}].*", "");
    }
}
