package org.spinwatch.core.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.model.TrackField;
import org.spinwatch.core.runtime.UserException;

/** What a track's id and metadata may hold. */
public final class TrackFields {
    public static final int MAX_ID_CHARACTERS = 300;
    public static final int MAX_TEXT_CHARACTERS = 1000;

    /** The fields of text other than the id, as JSON, sheets and the API name them. */
    public static final List<String> NAMES =
            Stream.of(TrackField.values()).map(TrackField::key).toList();

    private static final Pattern ISWC = Pattern.compile("T[0-9]{10}");
    private static final Pattern ISRC = Pattern.compile("[A-Z]{2}[A-Z0-9]{3}[0-9]{7}");

    private TrackFields() {}

    /** The twelve characters of an ISRC written with any case, hyphens, dots or spaces; empty if it is none. */
    public static Optional<String> isrc(String text) {
        String code = plain(text);
        code = code.length() > 12 ? code.replaceFirst("^ISRC:?", "") : code;
        return Optional.of(code).filter(ISRC.asMatchPredicate());
    }

    /** The eleven characters of an ISWC written with any case, hyphens, dots or spaces; empty if it is none. */
    public static Optional<String> iswc(String text) {
        return Optional.of(plain(text).replaceFirst("^ISWC:?", "")).filter(ISWC.asMatchPredicate());
    }

    /** The fields that are known, by their {@link #NAMES} and in that order. */
    public static Map<String, String> toMap(Track track) {
        Map<String, String> known = new LinkedHashMap<>();
        for (TrackField field : TrackField.values()) {
            String value = field.of(track);
            if (value != null) {
                known.put(field.key(), value);
            }
        }
        return known;
    }

    /** The track whose fields {@code field} gives for each of the {@link #NAMES}. */
    public static Track fromMap(String id, double durationSeconds, Function<String, @Nullable String> field) {
        return new Track(
                id,
                field.apply("title"),
                field.apply("artist"),
                field.apply("album"),
                field.apply("label"),
                field.apply("isrc"),
                field.apply("owner"),
                field.apply("kind"),
                durationSeconds,
                field.apply("composer"),
                field.apply("publisher"),
                field.apply("iswc"),
                field.apply("cart"),
                field.apply("cut"));
    }

    /** The track with its codes in their plain form, or a {@link UserException} that names the field at fault. */
    public static Track checked(Track track) {
        String id = track.id();
        if (id.isBlank() || id.length() > MAX_ID_CHARACTERS || id.chars().anyMatch(Character::isISOControl)) {
            throw new UserException("a track's id must be one line of 1 to " + MAX_ID_CHARACTERS + " characters");
        }
        Map<String, String> fields = toMap(track);
        fields.forEach((name, text) -> {
            if (text.length() > MAX_TEXT_CHARACTERS) {
                throw new UserException("the " + name + " is longer than " + MAX_TEXT_CHARACTERS + " characters");
            }
        });
        fields.computeIfPresent(
                "isrc",
                (name, text) -> isrc(text)
                        .orElseThrow(() -> new UserException(
                                "\"" + text + "\" is not an ISRC: expected twelve characters, as in GB-AAA-26-00001")));
        fields.computeIfPresent(
                "iswc",
                (name, text) -> iswc(text)
                        .orElseThrow(() -> new UserException(
                                "\"" + text + "\" is not an ISWC: expected T and ten digits, as in T-034.524.680-1")));
        return fromMap(id, track.durationSeconds(), fields::get);
    }

    private static String plain(String code) {
        return code.toUpperCase(Locale.ROOT).replaceAll("[\\p{Pd}\\h.]", "");
    }
}
