package org.spinwatch.codec;

/** Takes mono 16-bit samples as they are decoded. Throwing ends the decoding. */
@FunctionalInterface
public interface SampleSink {
    /**
     * What the audio was before it was decoded.
     *
     * @param codec FFmpeg's name for it
     * @param bitRate bits per second, as measured
     * @param oppositePhase whether one channel is the other's inverse
     */
    record Format(String codec, int sampleRate, int channels, int bitRate, boolean oppositePhase) {}

    /** The array is used again after the call. */
    void accept(short[] samples, int offset, int length);

    /** Comes once from each decoder, after its first two seconds or at its end. */
    default void format(Format format) {}
}
