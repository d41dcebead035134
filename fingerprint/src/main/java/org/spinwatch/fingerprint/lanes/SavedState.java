package org.spinwatch.fingerprint.lanes;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;

/** A matcher's saved state while it is read, in the version that its first byte gives. */
final class SavedState extends DataInputStream {
    static final int OLDEST_VERSION = 1;
    static final int VERSION = 3;

    private final int version;

    SavedState(byte[] saved, int length) {
        super(new ByteArrayInputStream(saved, 1, length - 1));
        version = saved[0];
    }

    /** Whether it has what version 2 added: each line's tuning, each contender's cut pauses, and the faded leads. */
    boolean hasPeaks() {
        return version >= 2;
    }

    /** Whether it has what version 3 added: differences, frames beneath a spot, echoes, and odds in place of a margin. */
    boolean hasDifferences() {
        return version >= 3;
    }
}
