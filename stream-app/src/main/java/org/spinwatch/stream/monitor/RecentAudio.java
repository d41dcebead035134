package org.spinwatch.stream.monitor;

/** Gives the samples that a matcher needs to carry on from its saved state. */
public interface RecentAudio {
    /** Notes that the last {@code length} samples of a chunk begin at {@code position}; may drop any before {@code keepFrom}. */
    void add(long position, int length, long keepFrom);

    /** The samples in a range, with zeros for any that were never added. */
    short[] read(long from, long to);

    void clear();
}
