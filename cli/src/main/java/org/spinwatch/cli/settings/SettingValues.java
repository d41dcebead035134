package org.spinwatch.cli.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads and checks the values of settings. */
public final class SettingValues {
    private SettingValues() {}

    /** A path, in which a leading {@code ~} is the home folder, as no shell has seen a settings file. */
    public static final class UserPath implements ITypeConverter<Path> {
        @Override
        public Path convert(String text) {
            if (text.isBlank()) {
                throw new TypeConversionException("the path is empty");
            }
            boolean inHome = text.equals("~") || text.startsWith("~/");
            return Path.of(inHome ? System.getProperty("user.home") + text.substring(1) : text);
        }
    }

    /** A TCP port, or 0 for any free one. */
    public static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 0, 65_535);
        }
    }

    static final class Partitions implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1_024);
        }
    }

    static final class Brokers implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            for (String broker : text.split(",", -1)) {
                if (!broker.strip().matches("[\\w.:%\\[\\]-]+:\\d{1,5}")) {
                    throw new TypeConversionException("'" + broker.strip() + "' is not HOST:PORT");
                }
            }
            return text.replace(" ", "");
        }
    }

    /** A size in bytes, from text such as {@code 500MB} or {@code 1.5 TiB}. */
    public static final class Size implements ITypeConverter<Long> {
        private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,2})?)\\h*([mgt])(?:(i)?b)?");

        @Override
        public Long convert(String text) {
            Matcher size = match(FORM, text, "a size such as 500MB, 20GB or 1.5TB");
            double unit = Math.pow(size.group(3) == null ? 1000 : 1024, 2 + "mgt".indexOf(size.group(2)));
            return Math.round(Double.parseDouble(size.group(1)) * unit);
        }
    }

    /** A length of time, from text such as {@code 30s}, {@code 90 min}, {@code 48h} or {@code 7 days}. */
    public static final class Time implements ITypeConverter<Duration> {
        private static final Pattern FORM =
                Pattern.compile("([1-9]\\d{0,5})\\h*(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?)");

        @Override
        public Duration convert(String text) {
            Matcher time = match(FORM, text, "a time such as 30s, 90min, 48h or 7d");
            long count = Long.parseLong(time.group(1));
            return switch (time.group(2).charAt(0)) {
                case 's' -> Duration.ofSeconds(count);
                case 'm' -> Duration.ofMinutes(count);
                case 'h' -> Duration.ofHours(count);
                default -> Duration.ofDays(count);
            };
        }
    }

    private static Matcher match(Pattern form, String text, String expected) {
        Matcher matcher = form.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            throw new TypeConversionException("'" + text + "' is not " + expected);
        }
        return matcher;
    }

    private static int whole(String text, int least, int most) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new TypeConversionException("'" + text + "' is not a whole number from " + least + " to " + most);
        }
        return value;
    }
}
