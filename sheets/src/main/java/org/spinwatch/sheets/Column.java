package org.spinwatch.sheets;

import java.util.List;
import org.spinwatch.core.text.Names;

/**
 * A column that a sheet may have. Headers match whatever their case, accents, spacing and punctuation.
 *
 * @param required whether the header must name it and every row fill it
 * @param aliases other names that mean nothing else; a sheet may use only one
 * @param fallbacks names that are taken, best first, where a sheet has none of the others
 * @param joined whether it may be spread over columns with one name, or with a number after it
 */
public record Column(String name, boolean required, List<String> aliases, List<String> fallbacks, boolean joined) {
    public static Column required(String name, String... aliases) {
        return new Column(name, true, List.of(aliases), List.of(), false);
    }

    public static Column optional(String name, String... aliases) {
        return new Column(name, false, List.of(aliases), List.of(), false);
    }

    /** This column with these {@link #fallbacks}. */
    public Column orElse(String... names) {
        return new Column(name, required, aliases, List.of(names), joined);
    }

    /** This column, {@link #joined} from such as "Composer 1" and "Composer 2" with semicolons between. */
    public Column several() {
        return new Column(name, required, aliases, fallbacks, true);
    }

    /** A header as it is compared. */
    static String lettersOf(String text) {
        StringBuilder letters = new StringBuilder();
        Names.fold(text).codePoints().filter(Character::isLetterOrDigit).forEach(letters::appendCodePoint);
        return letters.toString();
    }
}
