package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import org.spinwatch.ingest.codec.CodePages;
import org.spinwatch.ingest.codec.Text;

/** One station's titles as text. Its earlier titles help with those that are too short to show their code page. */
final class Titles {
    /**
     * Icecast takes a source's titles for Latin-1 and sends them on as UTF-8. Text that was UTF-8 already then has pairs
     * such as these, and text in another alphabet has whole words of accented letters.
     */
    private static final Pattern GARBLED = Pattern.compile("[\\xc2-\\xef][\\x80-\\xbf]|[\\xa1-\\xff]{4}");

    private final CodePages pages = new CodePages();
    private String lastBytes = "";
    private String lastText = "";

    /** A title that is sent again and again counts once. */
    String decode(byte[] bytes) {
        String key = new String(bytes, ISO_8859_1);
        if (!key.equals(lastBytes)) {
            lastBytes = key;
            lastText = pages.decode(bytes);
        }
        return lastText;
    }

    /** Undoes what servers and web forms do to a title. */
    static String mend(String title) {
        return Entities.decode(GARBLED.matcher(title).find() ? Text.mend(title) : title);
    }
}
