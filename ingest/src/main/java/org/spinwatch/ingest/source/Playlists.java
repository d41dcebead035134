package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jsoup.parser.Parser;
import org.spinwatch.codec.AudioException;
import org.spinwatch.core.text.Text;

/**
 * Tells playlists from audio, and reads PLS, M3U, ASX and XSPF. The last two are searched rather than parsed, because
 * players accept them with bare ampersands and in any case.
 */
final class Playlists {
    private static final int MAX_MEGABYTES = 8;
    private static final int MAX_ENTRIES = 20;
    private static final int SNIFF_BYTES = 32;
    private static final int ROOT_CHARS = 4_096;
    private static final Pattern PLAYLIST_START =
            Pattern.compile("(?i)\\s*(#\\s?[A-Z ]{3}|\\[playlist]|\\[reference]|https?://|icy://)");
    private static final Pattern MARKUP = Pattern.compile("\\s*<[?!A-Za-z][\\x20-\\x7e\\s]{3}");
    private static final Pattern ROOT = Pattern.compile("<(?:\\w+:)?([A-Za-z]+)[\\s>/]");
    private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?(?:-->|\\z)");
    private static final Pattern INI_START = Pattern.compile("(?i)\\s*\\[(playlist|reference)]");
    private static final Pattern INI_ENTRY = Pattern.compile("(?im)^[ \\t]*(?:File|Ref)\\d+[ \\t]*=(.*)$");
    private static final Pattern ASX_ENTRY =
            Pattern.compile("(?i)<(?:entry)?ref\\s[^<>]*?href\\s*=\\s*(\"[^\"<>]*+\"|'[^'<>]*+'|[^\\s<>]++)");
    private static final Pattern XSPF_TRACKS = Pattern.compile("(?i)<trackList");
    private static final Pattern XSPF_ENTRY =
            Pattern.compile("(?i)<location>\\s*+(?:<!\\[CDATA\\[)?([^<]*?)(?:]]>\\s*)?<");

    private Playlists() {}

    /** Whether the body is a playlist or some other text, by its start or else its content type. Consumes nothing. */
    static boolean isNext(BufferedInputStream in, String contentType) throws IOException {
        in.mark(SNIFF_BYTES);
        byte[] bytes = in.readNBytes(SNIFF_BYTES);
        in.reset();
        return isMarkup(bytes)
                || (PLAYLIST_START.matcher(start(bytes)).lookingAt() && isPrintable(start(bytes)))
                || contentType.matches(".*(mpegurl|scpls|xspf|dash\\+xml).*");
    }

    static boolean isMarkup(byte[] bytes) {
        String start = start(Arrays.copyOf(bytes, Math.min(bytes.length, SNIFF_BYTES)));
        return MARKUP.matcher(start).lookingAt() && isPrintable(start);
    }

    static String read(InputStream in) throws IOException {
        return text(Web.readAll(in, MAX_MEGABYTES, "its playlist"));
    }

    static Web.Body fetch(Web web, HttpUrl url) throws IOException {
        return web.fetch(url, MAX_MEGABYTES, "its playlist");
    }

    static String text(byte[] bytes) {
        Charset form = Text.unicodeForm(bytes);
        return (form.equals(UTF_8) ? Text.decode(bytes) : new String(bytes, form)).replace("\uFEFF", "");
    }

    /** The name of the first element in lower case, or nothing if the text is not markup. */
    static String root(String text) {
        String start = text.substring(0, Math.min(text.length(), ROOT_CHARS)).stripLeading();
        return !start.startsWith("<")
                ? ""
                : ROOT.matcher(COMMENT.matcher(start).replaceAll(""))
                        .results()
                        .findFirst()
                        .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                        .orElse("html");
    }

    /** The first entries, which are taken to be mirrors of one stream. */
    static List<String> entries(String text) throws AudioException {
        Stream<String> entries = switch (root(text)) {
            case "" -> INI_START.matcher(text).lookingAt() ? groups(INI_ENTRY, text) : text.lines();
            case "asx" ->
                groups(ASX_ENTRY, COMMENT.matcher(text).replaceAll(""))
                        .map(href -> Parser.unescapeEntities(href.replaceAll("^[\"']|[\"']$", ""), true));
            case "playlist" -> {
                String bare = COMMENT.matcher(text).replaceAll("");
                int tracks = XSPF_TRACKS
                        .matcher(bare)
                        .results()
                        .findFirst()
                        .map(MatchResult::end)
                        .orElse(0);
                yield groups(XSPF_ENTRY, bare.substring(tracks))
                        .map(location -> Parser.unescapeEntities(location, true));
            }
            default -> throw new AudioException("the URL gives a web page or XML, not audio");
        };
        return entries.map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(MAX_ENTRIES)
                .toList();
    }

    private static Stream<String> groups(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(found -> found.group(1));
    }

    private static String start(byte[] bytes) {

        return new String(bytes, Text.unicodeForm(bytes)).replaceFirst("^\uFEFF", "");
    }

    /** A stream that is joined in mid-frame can start with any byte. */
    private static boolean isPrintable(String text) {
        return text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c));
    }
}
