package org.spinwatch.archive.recording;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name, or else its path, says of when it began. The year must come first: any other order of a date can
 * be read in two ways.
 *
 * @param offset from UTC, if the name gives one
 * @param hourOnly whether the name gives no minutes
 * @param series the path without that time and the extension, and so the same for the files of one logger
 */
public record LoggerName(LocalDateTime time, @Nullable ZoneOffset offset, boolean hourOnly, String series) {
    private static final Pattern TIME = Pattern.compile("""
            (?<!\\d) (?<year>(?:19|20|21)\\d\\d) [-_./]? (?<month>0[1-9]|1[0-2]) [-_./]? (?<day>[0-3]\\d)
            (?:[-_./T\\x20]{0,3}|\\x20at\\x20)
            (?!(?:19|20)\\d\\d(?:[-_.][01]\\d[-_.]|[01]\\d)[0-3]\\d)   # not a second date
            (?<hour>[0-2]\\d|(?<!\\d)\\d(?=[:.h]\\d\\d|\\x20?[ap]m))
            (?: (?<mark>[-_.:/h\\x20]?) (?<minute>[0-5]\\d)
                (?: (?:\\k<mark>|m) (?<second>[0-5]\\d)
                    (?: [.,](?<decimals>\\d{1,6}) | -(?<hundredths>\\d\\d)(?![\\d:]) )?
                    (?<offset>[+-](?:0\\d|1[0-4]):?(?:00|30|45))? )? )?
            (?<ahead>\\+(?:0\\d|1[0-4]):?(?:00|30|45))?
            (?: [-_\\x20]? (?<half>[ap]m) | [hms] )?
            (?: (?<utc>Z|[-_\\x20]?(?:UTC|GMT)) (?<from>[+-]\\d\\d?(?::?\\d\\d)?)? )?
            (?![\\p{L}\\d])""", Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    /** Reads a path of any system. Of two times in a name the first counts, and of two in its folders the last. */
    public static Optional<LoggerName> of(String path) {
        String text = path.replace('\\', '/').replaceFirst("\\.(?=\\d*\\p{Alpha})\\p{Alnum}{2,4}$", "");
        Matcher found = TIME.matcher(text);
        int name = text.lastIndexOf('/') + 1;
        if (found.find(name)) {
            return read(found, text);
        }
        Optional<LoggerName> last = Optional.empty();
        for (found.reset(); found.find(); ) {
            last = read(found, text);
        }
        return last;
    }

    private static Optional<LoggerName> read(Matcher found, String text) {
        int hour = number(found, "hour");
        String half = found.group("half");
        if (half != null) {
            if (hour > 12) {
                return Optional.empty();
            }
            hour = hour % 12 + (half.toLowerCase(Locale.ROOT).equals("pm") ? 12 : 0);
        }
        String decimals = found.group(found.group("hundredths") == null ? "decimals" : "hundredths");
        try {
            return Optional.of(new LoggerName(
                    LocalDateTime.of(
                            number(found, "year"),
                            number(found, "month"),
                            number(found, "day"),
                            hour,
                            number(found, "minute"),
                            number(found, "second"),
                            decimals == null ? 0 : Integer.parseInt((decimals + "00000000").substring(0, 9))),
                    offset(found),
                    found.group("minute") == null,
                    (text.substring(0, found.start()) + text.substring(found.end()))
                            .replaceAll("(?<=/|^)(?:19|20)\\d\\d(?:[-_./]?\\d\\d){0,3}/", "")));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static @Nullable ZoneOffset offset(Matcher found) {
        for (String group : new String[] {"offset", "ahead", "from"}) {
            if (found.group(group) != null) {
                return ZoneOffset.of(found.group(group));
            }
        }
        return found.group("utc") == null ? null : ZoneOffset.UTC;
    }

    private static int number(Matcher found, String group) {
        String digits = found.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
