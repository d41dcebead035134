package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import org.spinwatch.core.text.Text;

/** Repairs stream titles. */
final class StreamTitles {
    /**
     * Icecast takes a source's titles for Latin-1 and sends them on as UTF-8. Text that was UTF-8 already then has pairs
     * such as these, and text in another alphabet has whole words of accented letters.
     */
    private static final Pattern GARBLED = Pattern.compile("[\\xc2-\\xef][\\x80-\\xbf]|[\\xa1-\\xff]{4}");

    private StreamTitles() {}

    /** Undoes what servers and web forms do to a title. */
    static String mend(String title) {
        return Parser.unescapeEntities(GARBLED.matcher(title).find() ? readAgain(title) : title, true);
    }

    private static String readAgain(String text) {
        for (Charset taken : List.of(ISO_8859_1, Charset.forName("windows-1252"))) {
            if (taken.newEncoder().canEncode(text)) {
                return Text.decode(text.getBytes(taken));
            }
        }
        return text;
    }
}
