package org.spinwatch.core.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one way in which the log, alerts and reports compare what people call things. */
public final class Names {
    // Not every combining mark: in Japanese and the scripts of India, marks make other letters.
    private static final Pattern ACCENTS = Pattern.compile("\\p{InCombiningDiacriticalMarks}+");
    private static final Pattern SPACES = Pattern.compile("(?U)\\s+");

    private Names() {}

    /** The text as it is compared: lower case, without accents or surplus spaces. Null is empty. */
    public static String fold(@Nullable String text) {
        if (text == null) {
            return "";
        }
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        // By way of upper case, which spells a sharp s and a final sigma as their capitals do.
        return SPACES.matcher(plain)
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .replace('ς', 'σ');
    }
}
