package org.spinwatch.fingerprint;

import java.util.List;

/**
 * All that an index keeps of one track.
 *
 * @param samples the track's length
 * @param blocks consecutive stretches of the track, numbered from 0
 */
public record Fingerprint(long samples, List<Block> blocks) {
    /**
     * A few seconds of a track: the unit in which sub-fingerprints are stored and read. The arrays are never changed.
     *
     * @param words the sub-fingerprints, in the scheme's own layout
     * @param keys one hash key per posting, in the low {@link Index#KEY_BITS} bits
     * @param frames each posting's place in the track, in the low {@link Index#FRAME_BITS} bits
     * @param checks further bits of each posting, by which hits are ranked without reading {@code words}
     */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or hashed.
    public record Block(long[] words, int[] keys, int[] frames, int[] checks) {}
}
