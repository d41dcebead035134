package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.ingest.codec.AudioException;
import org.spinwatch.ingest.codec.Text;

/** Tells playlists from audio, and reads {@code .pls} and {@code .m3u}. */
final class Playlists {
    private static final int MAX_MEGABYTES = 8;
    private static final int MAX_ENTRIES = 20;
    private static final int SNIFF_BYTES = 32;
    private static final Pattern PLAYLIST_START = Pattern.compile("(?i)\\s*(#EXT|\\[playlist]|https?://)");
    private static final Pattern PLS_ENTRY = Pattern.compile("(?im)^[ \\t]*File\\d+[ \\t]*=(.*)$");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private Playlists() {}

    /** Whether the body is a playlist, by its start or else its content type. Consumes nothing. */
    static boolean isNext(BufferedInputStream in, String contentType) throws IOException {
        in.mark(SNIFF_BYTES);
        byte[] bytes = in.readNBytes(SNIFF_BYTES);
        in.reset();
        String start = Text.decode(bytes).replace(BYTE_ORDER_MARK, "");
        if (start.stripLeading().startsWith("<") && contentType.matches(".*(html|xml).*")) {
            throw new AudioException("the URL gives a web page or XML, not audio");
        }
        return PLAYLIST_START.matcher(start).lookingAt() || contentType.matches(".*(mpegurl|scpls).*");
    }

    static String read(InputStream in) throws IOException {
        return Text.decode(Web.readAll(in, MAX_MEGABYTES, "its playlist")).replace(BYTE_ORDER_MARK, "");
    }

    /** The first entries, which are taken to be mirrors of one stream. */
    static List<String> entries(String text) {
        boolean pls = text.stripLeading().toLowerCase(Locale.ROOT).startsWith("[playlist]");
        Matcher files = PLS_ENTRY.matcher(text);
        return (pls ? files.results().map(file -> file.group(1)) : text.lines())
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(MAX_ENTRIES)
                .toList();
    }
}
