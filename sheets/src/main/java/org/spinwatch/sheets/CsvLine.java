package org.spinwatch.sheets;

import java.math.BigDecimal;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes one row of CSV. */
public final class CsvLine {
    /** A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe comes first. */
    static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvLine() {}

    /** The cells, without a line end. Null is empty, and text cannot become a formula. */
    public static String of(@Nullable Object... cells) {
        StringJoiner line = new StringJoiner(",");
        for (Object cell : cells) {
            if (cell instanceof Double number) {
                line.add(BigDecimal.valueOf(number).toPlainString());
            } else if (cell instanceof String text) {
                line.add(quoted(!text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text));
            } else {
                line.add(cell == null ? "" : cell.toString());
            }
        }
        return line.toString();
    }

    /** The text as a cell for a program, which must get it unchanged. */
    public static String quoted(String text) {
        return text.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
