package org.spinwatch.events;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a catalogue entry. Blank text counts as unknown.
 *
 * @param isrc twelve characters, without hyphens
 * @param owner who holds the rights
 * @param kind such as song, advert or jingle
 */
public record Track(
        String id,
        @Nullable String title,
        @Nullable String artist,
        @Nullable String album,
        @Nullable String label,
        @Nullable String isrc,
        @Nullable String owner,
        @Nullable String kind,
        double durationSeconds) {
    public Track {
        requireNonNull(id, "id");
        title = known(title);
        artist = known(artist);
        album = known(album);
        label = known(label);
        isrc = known(isrc);
        owner = known(owner);
        kind = known(kind);
    }

    /** A track without metadata. */
    public static Track bare(String id, double durationSeconds) {
        return new Track(id, null, null, null, null, null, null, null, durationSeconds);
    }

    /** "Artist - Title", or as much of that as is known, or the id. */
    public String displayName() {
        return (artist == null ? "" : artist + " - ") + (title == null ? id : title);
    }

    private static @Nullable String known(@Nullable String text) {
        return text == null || text.isBlank() ? null : text;
    }
}
