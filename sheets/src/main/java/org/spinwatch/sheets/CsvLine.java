package org.spinwatch.sheets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * Writes one row of delimited text. It chooses the cells to quote itself, since a spreadsheet may split at another
 * delimiter than the file's, and so find a formula in a cell that RFC 4180 leaves bare.
 */
public final class CsvLine {
    public static final CsvLine COMMAS = new CsvLine(",");

    private static final Pattern SPLITS = Pattern.compile("[\",;\\t\\r\\n]");

    private final String delimiter;
    private final CSVFormat quoted;
    private final CSVFormat bare;

    public CsvLine(String delimiter) {
        this.delimiter = delimiter;
        quoted = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setQuoteMode(QuoteMode.ALL)
                .get();
        bare = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setQuote(null)
                .get();
    }

    /** Whether a spreadsheet opens it as CSV, and not as text. */
    public boolean isCsv() {
        return delimiter.equals(",") || delimiter.equals(";");
    }

    /** The cells, without a line end. Null is empty, and text cannot become a formula. */
    public String of(List<? extends @Nullable Object> cells) {
        return join(cells, Formulas::guard);
    }

    /** Like {@link #of}, for a program that must get the text unchanged. */
    public String verbatim(List<? extends @Nullable Object> cells) {
        return join(cells, UnaryOperator.identity());
    }

    private String join(List<? extends @Nullable Object> cells, UnaryOperator<String> guard) {
        StringBuilder line = new StringBuilder();
        try {
            for (int i = 0; i < cells.size(); i++) {
                Object cell = cells.get(i);
                String text = cell instanceof Number number ? plain(number) : guard.apply(Objects.toString(cell, ""));
                (needsQuotes(text) ? quoted : bare).print(text, line, i == 0);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    private static String plain(Number number) {
        return new BigDecimal(number.toString()).toPlainString();
    }

    private boolean needsQuotes(String text) {
        return isCsv()
                ? SPLITS.matcher(text).find()
                : text.contains(delimiter) || text.contains("\"") || Formulas.hideIn(text);
    }
}
