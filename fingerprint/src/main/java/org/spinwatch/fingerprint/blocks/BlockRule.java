package org.spinwatch.fingerprint.blocks;

/** How a scheme looks frames up and compares them. A frame is given as an array and the index of its first word. */
public interface BlockRule {
    Framing framing();

    /** Two blocks hold the same audio if their bit error rate is under this. */
    double threshold();

    /** The number of hash tables, at most 16. */
    default int tables() {
        return 1;
    }

    /** What a frame is filed under in a table, or 0 for nothing. Only equal hashes are hits. */
    default int hash(int[] frames, int at, int table) {
        return frames[at + table];
    }

    /** The share of a frame's bits that differ between the air and a track. */
    default double errorRate(int[] air, int airAt, int[] track, int trackAt) {
        return Integer.bitCount(air[airAt] ^ track[trackAt]) / (double) Integer.SIZE;
    }
}
