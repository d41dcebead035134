package org.spinwatch.stream;

/** Keeps the samples that a matcher needs to carry on from its saved state. */
interface RecentAudio {
    /** Keeps the samples from {@code offset} on, which begin at {@code position}; may drop any before {@code keepFrom}. */
    void add(long position, short[] samples, int offset, long keepFrom);

    /** The samples in a range, with zeros for any that were never added. */
    short[] read(long from, long to);

    void clear();
}
