package org.spinwatch.core.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@link Track}'s fields of text, other than its id. */
public enum TrackField {
    TITLE,
    ARTIST,
    ALBUM,
    LABEL,
    ISRC,
    OWNER,
    KIND,
    COMPOSER,
    PUBLISHER,
    ISWC,
    CART,
    CUT;

    /** Its name in JSON, sheets and the API. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public @Nullable String of(Track track) {
        return switch (this) {
            case TITLE -> track.title();
            case ARTIST -> track.artist();
            case ALBUM -> track.album();
            case LABEL -> track.label();
            case ISRC -> track.isrc();
            case OWNER -> track.owner();
            case KIND -> track.kind();
            case COMPOSER -> track.composer();
            case PUBLISHER -> track.publisher();
            case ISWC -> track.iswc();
            case CART -> track.cart();
            case CUT -> track.cut();
        };
    }
}
