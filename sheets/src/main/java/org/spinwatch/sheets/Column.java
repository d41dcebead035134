package org.spinwatch.sheets;

import java.util.List;
import java.util.Locale;

/**
 * A column that a sheet may have. Headers match whatever their case, spacing and punctuation.
 *
 * @param required whether the header must name it and every row fill it
 */
public record Column(String name, boolean required, List<String> aliases) {
    public static Column required(String name, String... aliases) {
        return new Column(name, true, List.of(aliases));
    }

    public static Column optional(String name, String... aliases) {
        return new Column(name, false, List.of(aliases));
    }

    boolean isNamedBy(String header) {
        String wanted = lettersOf(header);
        return lettersOf(name).equals(wanted)
                || aliases.stream().anyMatch(alias -> lettersOf(alias).equals(wanted));
    }

    private static String lettersOf(String text) {
        StringBuilder letters = new StringBuilder();
        text.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }
}
