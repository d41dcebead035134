package org.spinwatch.ingest.codec;

/** Takes mono 16-bit samples as they are decoded. Throwing ends the decoding. */
@FunctionalInterface
public interface SampleSink {
    /** The array is used again after the call. */
    void accept(short[] samples, int offset, int length);
}
