package org.spinwatch.core.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a catalogue entry. Blank text counts as unknown.
 *
 * @param isrc twelve characters, without hyphens
 * @param owner who holds the rights
 * @param kind such as song, advert or jingle, as the user spelt it: see {@link Kinds}
 * @param publisher who publishes the composition, as {@code label} does the recording
 * @param iswc the composition's code: T and ten digits
 * @param cart the number or code under which a playout system keeps it
 * @param cut which of a cart's recordings it is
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
        double durationSeconds,
        @Nullable String composer,
        @Nullable String publisher,
        @Nullable String iswc,
        @Nullable String cart,
        @Nullable String cut) {
    public Track {
        requireNonNull(id, "id");
        title = known(title);
        artist = known(artist);
        album = known(album);
        label = known(label);
        isrc = known(isrc);
        owner = known(owner);
        kind = known(kind);
        composer = known(composer);
        publisher = known(publisher);
        iswc = known(iswc);
        cart = known(cart);
        cut = known(cut);
    }

    /** The same metadata under another id and length. */
    public Track with(String otherId, double seconds) {
        return new Track(
                otherId, title, artist, album, label, isrc, owner, kind, seconds, composer, publisher, iswc, cart, cut);
    }

    /** A track without metadata. */
    public static Track bare(String id, double durationSeconds) {
        return new Track(id, null, null, null, null, null, null, null, durationSeconds, null, null, null, null, null);
    }

    /** "Artist - Title", or as much of that as is known, or the id. */
    public String displayName() {
        return (artist == null ? "" : artist + " - ") + (title == null ? id : title);
    }

    private static @Nullable String known(@Nullable String text) {
        return text == null || text.isBlank() ? null : text;
    }
}
