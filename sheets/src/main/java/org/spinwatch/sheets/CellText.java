package org.spinwatch.sheets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** A workbook's cell as text that does not depend on the language of the spreadsheet that saved it. */
final class CellText {
    /** How a workbook writes a character that XML cannot hold. */
    static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** A spreadsheet keeps this many digits, and turns those of a longer code into zeros. */
    private static final int DIGITS = 15;

    private static final int DAYS_FROM_1900_TO_1904 = 1462;
    private static final int LAST_DAY = 2_958_465;
    private static final int MAX_SCALE = 400;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|_.|\\[(?![hms]+\\])[^\\]]*\\]|general");
    private static final DateTimeFormatter DATE_AND_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private CellText() {}

    static String of(Cell cell, boolean from1904) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number && Math.abs(number.scale()) < MAX_SCALE) {
            String format = formatOf(cell);
            boolean date = format.matches(".*[dy].*") || (format.contains("m") && !format.matches(".*[hs].*"));
            double days = number.doubleValue();
            if ((date || format.matches(".*[hs].*")) && days >= 0 && days <= LAST_DAY) {
                return timeOf(days, date, format, from1904);
            }
            return digitsOf(number, format);
        }
        String text = Objects.toString(value, Objects.toString(cell.getRawValue(), ""));
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                .replace("\r\n", "\n");
    }

    /** The letters and digits that decide how it is shown. Formats that are built in have only a number. */
    private static String formatOf(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
            return "d";
        }
        if (id == 22) {
            return "d h";
        }
        if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || (id >= 45 && id <= 47)) {
            return "h";
        }
        return LITERALS.matcher(Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** What the format hides is given too: a date may hold a time, and a time a date. */
    private static String timeOf(double days, boolean date, String format, boolean from1904) {
        long seconds = Math.round(days * SerialDates.DAY_SECONDS);
        // A broadcast day runs past midnight, and such times are written as 25:30.
        if (days < (date ? 1 : 2) || format.contains("[")) {
            return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDateTime time = SerialDates.of(days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
        return seconds % SerialDates.DAY_SECONDS == 0 && !format.contains("h")
                ? time.toLocalDate().toString()
                : DATE_AND_TIME.format(time);
    }

    private static String digitsOf(BigDecimal number, String format) {
        BigDecimal shown = number.round(new MathContext(DIGITS)).stripTrailingZeros();
        if (shown.precision() - shown.scale() > DIGITS) {
            return String.format(Locale.ROOT, "%.5E", shown);
        }
        String digits = shown.toPlainString();
        // A format such as 000000 gives cart numbers their leading zeros.
        return format.matches("0+") && digits.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }
}
