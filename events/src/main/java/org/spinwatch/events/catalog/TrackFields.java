package org.spinwatch.events.catalog;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Track;
import org.spinwatch.events.UserException;

/** What a track's id and metadata may hold. */
public final class TrackFields {
    public static final int MAX_ID_CHARACTERS = 300;
    public static final int MAX_TEXT_CHARACTERS = 1000;

    private static final Pattern ISRC = Pattern.compile("[A-Z]{2}[A-Z0-9]{3}[0-9]{7}");

    private TrackFields() {}

    /** The twelve characters of an ISRC written with any case, hyphens, dots or spaces; empty if it is none. */
    public static Optional<String> isrc(String text) {
        String code = text.toUpperCase(Locale.ROOT).replaceAll("[\\p{Pd}\\h.]", "");
        code = code.length() > 12 ? code.replaceFirst("^ISRC:?", "") : code;
        return Optional.of(code).filter(ISRC.asMatchPredicate());
    }

    /** The track with its ISRC in the plain form, or a {@link UserException} that names the field at fault. */
    public static Track checked(Track track) {
        String id = track.id();
        if (id.isBlank() || id.length() > MAX_ID_CHARACTERS || id.chars().anyMatch(Character::isISOControl)) {
            throw new UserException("a track's id must be one line of 1 to " + MAX_ID_CHARACTERS + " characters");
        }
        String written = limited("ISRC", track.isrc());
        String isrc = written == null
                ? null
                : isrc(written)
                        .orElseThrow(() -> new UserException("\"" + written
                                + "\" is not an ISRC: expected twelve characters, as in GB-AAA-26-00001"));
        return new Track(
                id,
                limited("title", track.title()),
                limited("artist", track.artist()),
                limited("album", track.album()),
                limited("label", track.label()),
                isrc,
                limited("owner", track.owner()),
                limited("kind", track.kind()),
                track.durationSeconds());
    }

    private static @Nullable String limited(String field, @Nullable String text) {
        if (text != null && text.length() > MAX_TEXT_CHARACTERS) {
            throw new UserException("the " + field + " is longer than " + MAX_TEXT_CHARACTERS + " characters");
        }
        return text;
    }
}
