package org.spinwatch.fingerprint.blocks;

/** Turns successive hops of audio into frames. Not thread-safe. */
@FunctionalInterface
public interface Hasher {
    /** Takes the next hop, and writes the words of the frame that ends with it. Only its span may decide them. */
    void push(short[] hop, int[] frame);
}
