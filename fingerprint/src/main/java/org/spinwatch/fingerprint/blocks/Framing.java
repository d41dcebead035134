package org.spinwatch.fingerprint.blocks;

/**
 * How a scheme cuts audio up. Frame <i>n</i> ends with hop <i>n</i>, and silence is taken to come before hop 0.
 *
 * @param hop samples from one frame to the next
 * @param spanHops how many hops decide a frame's bits
 * @param words the ints of one frame; a frame whose first is 0 is blank, and neither indexed nor evidence
 * @param blockFrames the frames that are compared at once
 */
public record Framing(int sampleRate, int hop, int spanHops, int words, int blockFrames) {
    double seconds(double frames) {
        return frames * hop / sampleRate;
    }

    int frames(double seconds) {
        return (int) Math.round(seconds * sampleRate / hop);
    }
}
