package org.spinwatch.catalog;

import java.util.function.LongConsumer;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.SampleSink;

/** One file's share of a {@link Progress}, so that the bar also moves within a long file. */
public final class FileProgress implements AutoCloseable {
    /** The steps that each file is worth. */
    public static final long STEPS = 100;

    private final LongConsumer advance;
    private long samples;
    private long steps;

    public FileProgress(LongConsumer advance) {
        this.advance = advance;
    }

    /** Decodes the file, and advances as it goes. */
    public void decode(AudioFile audio, int rate, SampleSink sink) throws AudioException {
        double samplesPerStep = audio.seconds().orElse(Double.POSITIVE_INFINITY) * rate / STEPS;
        audio.decode(rate, (block, offset, length) -> {
            sink.accept(block, offset, length);
            samples += length;
            advanceTo(Math.min(STEPS, (long) (samples / samplesPerStep)));
        });
    }

    /** Counts the file as done, however far it was read. */
    @Override
    public void close() {
        advanceTo(STEPS);
    }

    private void advanceTo(long reached) {
        if (reached > steps) {
            advance.accept(reached - steps);
            steps = reached;
        }
    }
}
