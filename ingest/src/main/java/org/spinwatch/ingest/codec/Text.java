package org.spinwatch.ingest.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;

/** Text in tags, stream titles and playlists, which never says how it is encoded. */
public final class Text {
    private Text() {}

    /** The bytes as UTF-8 if they are that, else in the code page that fits them best: see {@link CodePages}. */
    public static String decode(byte[] bytes) {
        return new String(bytes, isUtf8(bytes) ? UTF_8 : new CodePages().guess(bytes));
    }

    /** Text that someone read as Latin-1 or Windows-1252, read again by its bytes. Other text stays as it is. */
    public static String mend(String text) {
        for (Charset taken : List.of(ISO_8859_1, Charset.forName("windows-1252"))) {
            if (taken.newEncoder().canEncode(text)) {
                return decode(text.getBytes(taken));
            }
        }
        return text;
    }

    static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
