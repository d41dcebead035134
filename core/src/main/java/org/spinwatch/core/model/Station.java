package org.spinwatch.core.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.text.Names;

/**
 * A monitored stream. Making one with a bad field throws {@link UserException}.
 *
 * @param id up to 64 letters, digits, dots, hyphens and underscores
 * @param url may hold a password: show {@link #safeUrl()} instead
 * @param name what people call it
 * @param zone the time zone of its listeners
 * @param country kept as its two letters of ISO 3166; also taken as its three letters, or its name in English
 * @param tags the groups that it is in, such as its format, region or network
 */
public record Station(
        String id,
        String url,
        @Nullable String name,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ZoneId zone,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String country,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<String> tags) {
    private static final int VERSION = 1;

    /** Not the empty text, which is a mistake wherever a URL is asked for. */
    private static final String NO_URL = "none:";

    private static final int MAX_URL_CHARS = 4_096;
    private static final int MAX_NAME_CHARS = 200;
    private static final int MAX_TAGS = 50;
    private static final Pattern TAG = Pattern.compile("[^,;\\p{Cntrl}]{1,64}");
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
        if (!url.equals(NO_URL)
                && (!URL.matcher(url).matches()
                        || !SCHEMES.contains(url.substring(0, url.indexOf(':')).toLowerCase(Locale.ROOT)))) {
            throw new UserException("station " + id + ": the URL must start with one of "
                    + String.join("://, ", SCHEMES) + ":// and name a host");
        }
        name = name == null || name.isBlank() ? null : name.strip();
        if (name != null && name.length() > MAX_NAME_CHARS) {
            throw new UserException("station " + id + ": the name is longer than " + MAX_NAME_CHARS + " characters");
        }
        country = country == null || country.isBlank() ? null : countryOf(country);
        tags = distinctTags(id, tags);
    }

    private static List<String> distinctTags(String id, List<String> given) {
        Map<String, String> tags = new LinkedHashMap<>();
        for (String tag : given) {
            if (tag != null && !tag.isBlank()) {
                if (!TAG.matcher(tag.strip()).matches()) {
                    throw new UserException("station " + id
                            + ": a tag is up to 64 characters on one line, without commas or semicolons");
                }
                tags.putIfAbsent(Names.fold(tag), tag.strip());
            }
        }
        if (tags.size() > MAX_TAGS) {
            throw new UserException("station " + id + ": it has more than " + MAX_TAGS + " tags");
        }
        return List.copyOf(tags.values());
    }

    /** The zone with this name, in any case, or this offset; null if it is blank. Throws {@link UserException}. */
    public static @Nullable ZoneId zoneOf(@Nullable String text) {
        return text == null || text.isBlank() ? null : Places.zone(text);
    }

    /** A country as stations keep it. Throws {@link UserException} if there is no such country. */
    public static String countryOf(String text) {
        return Places.country(text);
    }

    /** Whether it has the tag, in any case and with or without accents. */
    public boolean hasTag(String tag) {
        return tags.stream().map(Names::fold).anyMatch(Names.fold(tag)::equals);
    }

    /** This station, with what {@code known} has in each field that it leaves empty. */
    public Station over(@Nullable Station known) {
        return known == null
                ? this
                : new Station(
                        id,
                        url,
                        name == null ? known.name : name,
                        zone == null ? known.zone : zone,
                        country == null ? known.country : country,
                        tags.isEmpty() ? known.tags : tags);
    }

    /** A station that nothing connects to: its audio comes from recordings, or is fed to it. */
    public static Station withoutUrl(String id, @Nullable ZoneId zone) {
        return new Station(id, NO_URL, null, zone, null, List.of());
    }

    public boolean hasUrl() {
        return !url.equals(NO_URL);
    }

    /** The URL without its credentials; empty if there is none. */
    public String safeUrl() {
        return hasUrl() ? redact(url.replace(" ", "%20")) : "";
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

    /** Reads a station, or throws {@code FormatException}. */
    public static Station decode(byte[] bytes) {
        return Json.decode("a station", bytes, VERSION, Station.class);
    }

    @Override
    public String toString() {
        return hasUrl() ? id + " (" + safeUrl() + ")" : id;
    }
}
