package org.spinwatch.playlog;

import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;
import org.spinwatch.core.time.Period;

/**
 * Which plays are meant: those that start in the period and fit every field that is not null. Ids match exactly,
 * names whole but in any case and with or without accents, and a kind in any of its spellings.
 *
 * @param words each must occur somewhere in the track's id or metadata
 * @param tag one of the station's tags
 * @param country the station's, as {@link Station#countryOf} takes it
 */
public record PlayFilter(
        Period period,
        @Nullable String station,
        @Nullable String track,
        @Nullable String artist,
        @Nullable String owner,
        @Nullable String kind,
        @Nullable String words,
        @Nullable String tag,
        @Nullable String country) {
    public PlayFilter {
        try {
            country = country == null ? null : Station.countryOf(country);
        } catch (UserException e) {
            throw new BadInputException("country: " + e.getMessage());
        }
    }

    /** A filter on stations of any tag and country. */
    public PlayFilter(
            Period period,
            @Nullable String station,
            @Nullable String track,
            @Nullable String artist,
            @Nullable String owner,
            @Nullable String kind,
            @Nullable String words) {
        this(period, station, track, artist, owner, kind, words, null, null);
    }

    /** All the plays of a period. */
    public static PlayFilter of(Period period) {
        return new PlayFilter(period, null, null, null, null, null, null);
    }

    public PlayFilter onStation(@Nullable String id) {
        return new PlayFilter(period, id, track, artist, owner, kind, words, tag, country);
    }

    public PlayFilter during(Period other) {
        return new PlayFilter(other, station, track, artist, owner, kind, words, tag, country);
    }

    public PlayFilter inGroup(@Nullable String otherTag, @Nullable String otherCountry) {
        return new PlayFilter(period, station, track, artist, owner, kind, words, otherTag, otherCountry);
    }

    /** The conditions on a row of {@code stations}. */
    Where onStations() {
        return new Where()
                .andIfGiven("id = ?", station)
                .andIfGiven("? IN (SELECT value FROM json_each(tag_keys))", tag == null ? null : Names.fold(tag))
                .andIfGiven("country = ?", country);
    }

    /** The conditions on a row of {@code tracks}. */
    Where onTracks() {
        return new Where()
                .andIfGiven("id = ?", track)
                .andIfGiven("artist_key = ?", artist == null ? null : Names.fold(artist))
                .andIfGiven("owner_key = ?", owner == null ? null : Names.fold(owner))
                .andIfGiven("kind_key = ?", kind == null ? null : Kinds.key(kind))
                .andWords(words);
    }
}
