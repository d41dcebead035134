package org.spinwatch.reports.plays;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.BadInputException;

/**
 * Writes dates, times and lengths by patterns as forms and spreadsheets state them, in any case. Java's own patterns
 * would take {@code DD/MM/YYYY} for the day of the year and the year of the week.
 */
final class Spelling {
    private static final int MAX_CHARACTERS = 40;
    private static final Pattern PART = Pattern.compile("(?is)am/pm|([a-z])\\1*|[^a-z]+");
    private static final Map<String, String> DATE = Map.of(
            "yyyy", "uuuu", "yy", "uu", "mmmm", "MMMM", "mmm", "MMM", "mm", "MM", "m", "M", "dd", "dd", "d", "d");
    private static final Map<String, String> DAY_CLOCK = Map.of("hh", "HH", "h", "H", "mm", "mm", "ss", "ss");
    private static final Map<String, String> HALF_DAY_CLOCK =
            Map.of("hh", "hh", "h", "h", "mm", "mm", "ss", "ss", "am/pm", "a");
    private static final Map<Character, Integer> UNIT_SECONDS = Map.of('h', 3600, 'm', 60, 's', 1);

    private final DateTimeFormatter date;
    private final DateTimeFormatter time;
    private final List<String> length;

    Spelling(String dateFormat, String timeFormat, String lengthFormat) {
        date = formatter(parts("date format", dateFormat, DATE::containsKey, "DD.MM.YYYY, M/D/YY or D MMM YYYY"), DATE);
        Map<String, String> clock = lower(timeFormat).contains("am/pm") ? HALF_DAY_CLOCK : DAY_CLOCK;
        time = formatter(parts("time format", timeFormat, clock::containsKey, "hh:mm:ss, hhmm or h:mm AM/PM"), clock);
        String lengths = "m:ss, hh:mm:ss, mmss or s";
        length = parts("length format", lengthFormat, part -> part.matches("h+|m+|s+"), lengths);
        if (!lower(lengthFormat).replaceAll("[^hms]", "").matches("h*m*|h*m+s+|s+")
                || length.stream()
                                .filter(Spelling::isLetters)
                                .map(part -> part.charAt(0))
                                .distinct()
                                .count()
                        != length.stream().filter(Spelling::isLetters).count()) {
            throw refusal("length format", lengthFormat, lengths);
        }
    }

    /** Throws a {@link BadInputException} that names the pattern at fault. */
    static void check(String dateFormat, String timeFormat, String lengthFormat) {
        var unused = new Spelling(dateFormat, timeFormat, lengthFormat);
    }

    /** A date, time or length as text, or as a number if it is a bare one; any other value as it is. */
    @Nullable
    Object of(@Nullable Object value) {
        if (value instanceof LocalDateTime moment) {
            return date.format(moment) + " " + time.format(moment);
        } else if (value instanceof LocalDate day) {
            return date.format(day);
        } else if (value instanceof LocalTime clock) {
            return time.format(clock);
        } else if (value instanceof Duration duration) {
            String text = length(duration);
            return length.size() == 1 && length.get(0).length() == 1 ? (Object) Long.valueOf(text) : text;
        }
        return value;
    }

    /** Rounded to the smallest unit. The largest takes all that it can, so {@code m:ss} may give 75:00. */
    private String length(Duration duration) {
        long smallest = length.stream()
                .filter(Spelling::isLetters)
                .mapToInt(Spelling::unit)
                .min()
                .orElseThrow();
        long left = Math.round(duration.toMillis() / 1000.0 / smallest) * smallest;
        StringBuilder text = new StringBuilder();
        for (String part : length) {
            if (isLetters(part)) {
                String digits = Long.toString(left / unit(part));
                text.append("0".repeat(Math.max(0, part.length() - digits.length())))
                        .append(digits);
                left %= unit(part);
            } else {
                text.append(part);
            }
        }
        return text.toString();
    }

    private static int unit(String part) {
        return UNIT_SECONDS.getOrDefault(part.charAt(0), 1);
    }

    /** Runs of one letter, in lower case, and the text between them. */
    private static List<String> parts(String what, String pattern, Predicate<String> known, String examples) {
        if (pattern.length() > MAX_CHARACTERS) {
            throw new BadInputException(what + ": it is longer than " + MAX_CHARACTERS + " characters");
        }
        List<String> parts = PART.matcher(pattern)
                .results()
                .map(MatchResult::group)
                .map(part -> isLetters(part) ? lower(part) : part)
                .toList();
        if (parts.stream().noneMatch(Spelling::isLetters)
                || !parts.stream().filter(Spelling::isLetters).allMatch(known)) {
            throw refusal(what, pattern, examples);
        }
        return parts;
    }

    private static BadInputException refusal(String what, String pattern, String examples) {
        return new BadInputException(what + ": '" + pattern + "' is not understood; write it like " + examples);
    }

    private static DateTimeFormatter formatter(List<String> parts, Map<String, String> inJava) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        for (String part : parts) {
            String pattern = inJava.get(part);
            builder = pattern == null ? builder.appendLiteral(part) : builder.appendPattern(pattern);
        }
        return builder.toFormatter(Locale.US);
    }

    private static boolean isLetters(String part) {
        return part.charAt(0) < 128 && Character.isLetter(part.charAt(0));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
