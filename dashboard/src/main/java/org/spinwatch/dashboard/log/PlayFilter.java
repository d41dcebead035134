package org.spinwatch.dashboard.log;

import org.jspecify.annotations.Nullable;

/**
 * Which plays are meant: those that start in the period and fit every field that is not null. Ids match exactly,
 * names whole but in any case and with or without accents.
 *
 * @param words each must occur somewhere in the track's id or metadata
 */
public record PlayFilter(
        Period period,
        @Nullable String station,
        @Nullable String track,
        @Nullable String artist,
        @Nullable String owner,
        @Nullable String kind,
        @Nullable String words) {

    /** All the plays of a period. */
    public static PlayFilter of(Period period) {
        return new PlayFilter(period, null, null, null, null, null, null);
    }

    public PlayFilter onStation(@Nullable String id) {
        return new PlayFilter(period, id, track, artist, owner, kind, words);
    }

    public PlayFilter during(Period other) {
        return new PlayFilter(other, station, track, artist, owner, kind, words);
    }

    /** The conditions on a row of {@code tracks}. */
    Where onTracks() {
        return new Where()
                .andIfGiven("id = ?", track)
                .andIfGiven("artist_key = ?", artist == null ? null : TrackRows.fold(artist))
                .andIfGiven("owner_key = ?", owner == null ? null : TrackRows.fold(owner))
                .andIfGiven("kind_key = ?", kind == null ? null : TrackRows.fold(kind))
                .andWords(words);
    }
}
