package org.spinwatch.ingest.source;

import java.io.IOException;
import java.util.List;

/** Where the list of a live stream's segments comes from. */
interface SegmentSource {
    /**
     * Another list of the same audio.
     *
     * @param grew whether it is longer than when it was last seen
     * @param choose makes it the one that is loaded from now on, and by the station's next connection
     */
    record Other(HlsPlaylist playlist, boolean grew, Runnable choose) {}

    HlsPlaylist load() throws IOException;

    /** For how long a segment can be had, given the latest list. */
    default double windowSeconds(HlsPlaylist playlist) {
        return playlist.secondsFrom(playlist.firstSequence());
    }

    /** Looks for other lists, since this one is refused or has stopped growing. */
    default List<Other> others() {
        return List.of();
    }
}
