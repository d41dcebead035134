package org.spinwatch.stream.monitor;

import java.util.Optional;
import java.util.function.Function;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.index.IndexStore;

/**
 * What stations are matched against.
 *
 * @param tracks gives a track's current metadata by its id
 */
public record MatchCatalog(Scheme scheme, Index index, Function<String, Optional<Track>> tracks) {
    /** All that is in the store, now and later. */
    public static MatchCatalog of(IndexStore store) {
        Scheme scheme = requireLive(store.scheme());
        return new MatchCatalog(scheme, store.index(scheme), store::track);
    }

    /**
     * Returns a catalogue's scheme.
     *
     * @throws UserException if stations cannot be monitored with it
     */
    public static Scheme requireLive(Scheme scheme) {
        if (scheme instanceof Mp3Scheme) {
            throw new UserException("the catalogue uses the scheme " + scheme.name()
                    + ", which reads MP3 files and cannot monitor stations; use 'spinwatch scan', or add the tracks to"
                    + " another --data folder without --scheme");
        }
        return scheme;
    }
}
