package org.spinwatch.events;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A monitored stream. Making one with a bad id, URL or name throws {@link UserException}.
 *
 * @param id up to 64 letters, digits, dots, hyphens and underscores
 * @param url may hold a password: show {@link #safeUrl()} instead
 * @param name what people call it
 */
public record Station(String id, String url, @Nullable String name) {
    private static final int VERSION = 1;
    private static final int MAX_URL_CHARS = 4_096;
    private static final int MAX_NAME_CHARS = 200;
    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]{0,63}");
    private static final Pattern URL = Pattern.compile("[A-Za-z]+://[^/?#\\s\\p{Cntrl}][^\\p{Cntrl}]*");
    private static final List<String> SCHEMES = List.of("http", "https", "rtmp", "rtmps", "rtsp", "srt");
    private static final Pattern USER_INFO = Pattern.compile("(?<=://)\\S*@");
    private static final Pattern SECRET_PARAMETER = Pattern.compile(
            "(?i)([?&;][\\w.-]{0,40}(?:pass|pwd|secret|token|key|auth|sig|credential)[\\w.-]{0,40}=)[^&\\s]*");

    public Station {
        if (!ID.matcher(requireNonNull(id, "id")).matches()) {
            throw new UserException(
                    "station id '" + redact(id)
                            + "' must be 1 to 64 letters, digits, dots, hyphens or underscores, starting with a letter or digit");
        }
        url = requireNonNull(url, "url").strip();
        if (url.length() > MAX_URL_CHARS) {
            throw new UserException("station " + id + ": the URL is longer than " + MAX_URL_CHARS + " characters");
        }
        if (!URL.matcher(url).matches()
                || !SCHEMES.contains(url.substring(0, url.indexOf(':')).toLowerCase(Locale.ROOT))) {
            throw new UserException("station " + id + ": the URL must start with one of "
                    + String.join("://, ", SCHEMES) + ":// and name a host");
        }
        name = name == null || name.isBlank() ? null : name.strip();
        if (name != null && name.length() > MAX_NAME_CHARS) {
            throw new UserException("station " + id + ": the name is longer than " + MAX_NAME_CHARS + " characters");
        }
    }

    /** The URL without its credentials. */
    public String safeUrl() {
        return redact(url.replace(" ", "%20"));
    }

    /** The text with the user, password and secret-looking parameters of any URL in it replaced by stars. */
    public static String redact(String text) {
        return SECRET_PARAMETER
                .matcher(USER_INFO.matcher(text).replaceAll("***@"))
                .replaceAll("$1***");
    }

    public byte[] encode() {
        return Json.encode(VERSION, this);
    }

    /** Reads a station, or throws {@link FormatException}. */
    public static Station decode(byte[] bytes) {
        return Json.decode("a station", bytes, VERSION, Station.class);
    }

    @Override
    public String toString() {
        return id + " (" + safeUrl() + ")";
    }
}
