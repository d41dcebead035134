package org.spinwatch.sheets.cells;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;

/** Reads a column of money, such as 45.00, $1,200.50 or 1.200,50 €. */
public final class Amounts {
    private static final Pattern AMOUNT = Pattern.compile(
            "([\\p{Sc}\\p{L}.]{0,4}?) ?(\\.?\\d[\\d.,' ’]{0,30}?)(?:[.,]-+)? ?([\\p{Sc}\\p{L}][\\p{Sc}\\p{L}.]{0,3})?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d{1,17})?[eE][+-]?0?\\d");
    private static final Set<String> FREE = Set.of("n/c", "nc", "free", "bonus", "no charge", "-");

    private final Consumer<String> warnings;
    private String currency = "";
    private char decimalMark;

    /** Takes all the cells, since 1,200 is settled by the others. */
    public Amounts(Stream<String> column, Consumer<String> warnings) {
        this.warnings = warnings;
        column.map(AMOUNT::matcher)
                .filter(Matcher::matches)
                .map(amount -> ownMark(digits(amount)))
                .filter(mark -> mark != 0)
                .findFirst()
                .ifPresent(mark -> decimalMark = mark);
    }

    /** The currency of the cells read so far; empty if they name none. */
    public String currency() {
        return currency;
    }

    /** The amount, with two to four decimals, or a {@link UserException} from {@code mistake}. */
    public BigDecimal read(String cell, Function<String, UserException> mistake) {
        if (FREE.contains(Names.fold(cell))) {
            return new BigDecimal("0.00");
        }
        if (SCIENTIFIC.matcher(cell).matches()) {
            return rounded(cell.replace(',', '.'));
        }
        Matcher amount = AMOUNT.matcher(cell);
        if (!amount.matches()) {
            throw mistake.apply("the rate \"" + cell + "\" is not an amount such as 45.00");
        }
        String named = amount.group(3) == null ? amount.group(1) : amount.group(3);
        if (!named.isEmpty() && !currency.isEmpty() && !named.equalsIgnoreCase(currency)) {
            throw mistake.apply("the rate \"" + cell + "\" is not in " + currency
                    + " like those before it; verify each currency by itself");
        }
        currency = named.isEmpty() ? currency : named;
        String digits = digits(amount);
        char mark = ownMark(digits);
        if (GROUPED.matcher(digits).matches()) {
            if (decimalMark == 0) {
                decimalMark = digits.contains(",") ? '.' : ',';
                warnings.accept("The rate \"" + cell + "\" was read as " + digits.replaceAll("[.,]", "") + ".");
            }
            mark = decimalMark;
        }
        String plain = digits.replace(mark == ',' ? "." : ",", "").replace(',', '.');
        if (!plain.matches("\\d{0,12}(\\.\\d*)?")) {
            throw mistake.apply("the rate \"" + cell + "\" is not an amount such as 45.00");
        }
        return rounded(plain);
    }

    private static BigDecimal rounded(String plain) {
        BigDecimal exact =
                new BigDecimal(plain).setScale(4, RoundingMode.HALF_UP).stripTrailingZeros();
        return exact.setScale(Math.max(2, exact.scale()), RoundingMode.UNNECESSARY);
    }

    private static String digits(Matcher amount) {
        return amount.group(2).replaceAll("[' ’]", "");
    }

    /** The decimal mark that a number shows by itself, or 0. */
    private static char ownMark(String digits) {
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        if (last < 0 || GROUPED.matcher(digits).matches()) {
            return 0;
        }
        char mark = digits.charAt(last);
        boolean groups = digits.indexOf(mark) < last && digits.length() - last == 4;
        return groups ? (mark == '.' ? ',' : '.') : mark;
    }
}
