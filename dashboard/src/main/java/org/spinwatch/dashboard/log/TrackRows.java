package org.spinwatch.dashboard.log;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Json;
import org.spinwatch.events.Track;

/** Tracks as the tables {@code catalog} and {@code aired} hold them. */
final class TrackRows {
    static final String COLUMNS = "(id, millis, artist_key, owner_key, kind_key, words, json) VALUES (?,?,?,?,?,?,?)";

    // Not every combining mark: in Japanese and the scripts of India, marks make other letters.
    private static final Pattern ACCENTS = Pattern.compile("\\p{InCombiningDiacriticalMarks}+");
    private static final Pattern SPACES = Pattern.compile("(?U)\\s+");

    private TrackRows() {}

    /** The values for {@link #COLUMNS}. */
    static Object[] values(Track track) {
        String words = Stream.of(
                        track.id(),
                        track.title(),
                        track.artist(),
                        track.album(),
                        track.label(),
                        track.isrc(),
                        track.owner())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new Object[] {
            track.id(),
            Math.round(track.durationSeconds() * 1000),
            fold(track.artist()),
            fold(track.owner()),
            fold(track.kind()),
            fold(words),
            json(track)
        };
    }

    /** The text as it is compared: lower case, without accents or surplus spaces. */
    static String fold(@Nullable String text) {
        if (text == null) {
            return "";
        }
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return SPACES.matcher(plain).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }

    static String json(Object value) {
        try {
            return Json.MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> T parse(String json, Class<T> type) {
        try {
            return Json.MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
