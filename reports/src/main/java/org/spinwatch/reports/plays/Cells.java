package org.spinwatch.reports.plays;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.sheets.Formulas;

/** Makes users' text safe in a delimited file. */
final class Cells {
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    /** Letters and signs that Unicode does not decompose into ASCII. */
    private static final Map<String, String> PLAIN = Map.ofEntries(
            Map.entry("ß", "ss"),
            Map.entry("æ", "ae"),
            Map.entry("Æ", "AE"),
            Map.entry("œ", "oe"),
            Map.entry("Œ", "OE"),
            Map.entry("ø", "o"),
            Map.entry("Ø", "O"),
            Map.entry("ł", "l"),
            Map.entry("Ł", "L"),
            Map.entry("đð", "d"),
            Map.entry("ĐÐ", "D"),
            Map.entry("þ", "th"),
            Map.entry("Þ", "Th"),
            Map.entry("ı", "i"),
            Map.entry("‘’′", "'"),
            Map.entry("“”„«»", "\""),
            Map.entry("‐–—", "-"),
            Map.entry("⁄|", "/"),
            Map.entry("^¿¡", ""));

    private Cells() {}

    /** A field between tabs that a spreadsheet takes as text. */
    static String tabbed(@Nullable String text) {
        return Formulas.guard(oneLine(text));
    }

    /** The text in printable ASCII without {@code |} and {@code ^}; what has no such spelling becomes {@code ?}. */
    static String ascii(@Nullable String text) {
        StringBuilder plain = new StringBuilder();
        Normalizer.normalize(oneLine(text), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .forEach(letter -> plain.append(PLAIN.entrySet().stream()
                        .filter(entry -> entry.getKey().indexOf(letter) >= 0)
                        .map(Map.Entry::getValue)
                        .findAny()
                        .orElse(letter < 127 ? Character.toString(letter) : "?")));
        return plain.toString().strip();
    }

    /** Whether {@link #ascii} has to give up on some of the text. */
    static boolean losesLetters(@Nullable String text) {
        return text != null && ascii(text.replace("?", "")).contains("?");
    }

    static String oneLine(@Nullable String text) {
        return text == null ? "" : BREAKS.matcher(text).replaceAll(" ").strip();
    }
}
