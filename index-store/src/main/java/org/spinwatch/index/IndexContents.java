package org.spinwatch.index;

import java.util.List;
import java.util.Map;

/**
 * The index after one write. Never changed.
 *
 * @param listings by track id
 * @param parts how many parts of each recording have arrived
 */
record IndexContents(
        Checkpoint checkpoint,
        Map<String, IndexedTrack> listings,
        Map<Long, Integer> parts,
        List<PostingTable> tables) {

    /** Entries and parts travel in two topics, so either may arrive first. */
    boolean isComplete(IndexedTrack listing) {
        return parts.getOrDefault(listing.recording(), 0) >= listing.parts();
    }
}
