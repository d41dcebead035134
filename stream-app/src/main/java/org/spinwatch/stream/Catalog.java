package org.spinwatch.stream;

import java.util.Optional;
import java.util.function.Function;
import org.spinwatch.events.Track;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.index.IndexStore;

/**
 * What stations are matched against.
 *
 * @param tracks gives a track's current metadata by its id
 */
public record Catalog(Scheme scheme, Index index, Function<String, Optional<Track>> tracks) {
    /** All that is in the store, now and later. */
    public static Catalog of(IndexStore store) {
        Scheme scheme = store.scheme();
        return new Catalog(scheme, store.index(scheme), store::track);
    }
}
