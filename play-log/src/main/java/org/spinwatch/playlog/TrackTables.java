package org.spinwatch.playlog;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.text.Names;

/** Tracks as the tables {@code catalog} and {@code aired} hold them. */
final class TrackTables {
    static final String COLUMNS = "(id, millis, artist_key, owner_key, kind_key, words, json) VALUES (?,?,?,?,?,?,?)";

    private static final int MOST_PARSED = 5_000;
    private static final Map<String, Track> PARSED = new ConcurrentHashMap<>();

    private TrackTables() {}

    /** The values for {@link #COLUMNS}. They are stored, so a change to them or to {@link Kinds} needs an upgrade. */
    static Object[] values(Track track) {
        String words = Stream.of(
                        track.id(),
                        track.title(),
                        track.artist(),
                        track.album(),
                        track.label(),
                        track.isrc(),
                        track.owner(),
                        track.composer(),
                        track.publisher(),
                        track.iswc(),
                        track.cart())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new Object[] {
            track.id(),
            Math.round(track.durationSeconds() * 1000),
            Names.fold(track.artist()),
            Names.fold(track.owner()),
            Kinds.key(track.kind()),
            Names.fold(words),
            json(track)
        };
    }

    /** Makes the keys and words of every stored track as this version makes them. */
    static void foldAgain(Sql sql) throws SQLException {
        for (String table : List.of("catalog", "aired")) {
            for (String json : sql.list("SELECT json FROM " + table, row -> row.getString(1))) {
                Object[] values = values(parse(json, Track.class));
                values[values.length - 1] = json;
                sql.run(
                        "UPDATE " + table
                                + " SET millis = ?2, artist_key = ?3, owner_key = ?4, kind_key = ?5, words = ?6 WHERE id = ?1 AND json = ?7",
                        values);
            }
        }
    }

    static String json(Object value) {
        try {
            return Json.MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A report has the same few tracks in row after row, so the latest are remembered. A cache library would
     * add a tenth to the time of a short command by its loading alone.
     */
    static Track track(String json) {
        if (PARSED.size() > MOST_PARSED) {
            PARSED.clear();
        }
        return PARSED.computeIfAbsent(json, text -> parse(text, Track.class));
    }

    static <T> T parse(String json, Class<T> type) {
        try {
            return Json.MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
