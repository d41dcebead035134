package org.spinwatch.playlog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.BadInputException;

/** Finds tracks in the catalogue. */
public final class Tracks {
    /** Some tracks, how many fit in all, and the cursor of those after them, if there are any. */
    public record Page(
            List<Track> tracks, long total, @Nullable String next) {}

    private final LogDatabase database;

    Tracks(LogDatabase database) {
        this.database = database;
    }

    /** Tracks in order of id, with each of {@code words} somewhere in their id or metadata. */
    public Page page(@Nullable String words, @Nullable String cursor, int limit) {
        Where all = new Where().andWords(words);
        Where rest = new Where().andWords(words).andIfGiven("id > ?", cursor == null ? null : idOf(cursor));
        return database.read(sql -> {
            List<Track> tracks = sql.list(
                    "SELECT json FROM catalog" + rest.text() + " ORDER BY id LIMIT " + (limit + 1),
                    row -> TrackTables.parse(row.getString(1), Track.class),
                    rest.values());
            long total = sql.number("SELECT count(*) FROM catalog" + all.text(), all.values())
                    .orElseThrow();
            return tracks.size() > limit
                    ? new Page(
                            tracks.subList(0, limit),
                            total,
                            cursorOf(tracks.get(limit - 1).id()))
                    : new Page(tracks, total, null);
        });
    }

    /** The ids, in order, of the tracks that were fingerprinted with any of these parameters. */
    public List<String> fingerprintedWith(List<String> parameters) {
        String places = String.join(", ", Collections.nCopies(parameters.size(), "?"));
        return database.read(sql -> sql.list(
                "SELECT id FROM fingerprints WHERE parameters IN (" + places + ") ORDER BY id",
                row -> row.getString(1),
                parameters.toArray()));
    }

    public Optional<Track> find(String id) {
        return database.read(sql -> sql.first(
                "SELECT json FROM catalog WHERE id = ?", row -> TrackTables.parse(row.getString(1), Track.class), id));
    }

    private static String cursorOf(String id) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(id.getBytes(UTF_8));
    }

    private static String idOf(String cursor) {
        try {
            return new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("cursor: '" + cursor + "' is not the next of an earlier page");
        }
    }
}
