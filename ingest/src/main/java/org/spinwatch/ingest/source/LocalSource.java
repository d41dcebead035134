package org.spinwatch.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.SampleSink;
import org.spinwatch.codec.SoundCard;

/** Live audio on this machine. Only a program that runs here can make one: no station's URL leads to it. */
public interface LocalSource extends AutoCloseable {
    /**
     * Reads a stream from now on, and notes when each part of it came.
     *
     * @param rawRate the rate of mono 16-bit samples; null for any container
     */
    static LocalSource pipe(InputStream in, @Nullable Integer rawRate) {
        return Pipe.start(in, rawRate);
    }

    /** A sound card, which must be there now. It may come and go later. */
    static LocalSource device(String name) throws AudioException {
        SoundCard card = SoundCard.named(name);
        return new LocalSource() {
            private volatile boolean closed;

            @Override
            public void play(int rate, Consumer<String> titles, SampleSink sink) throws IOException {
                card.play(rate, sink, () -> closed);
                throw new AudioException("the device " + name + " has stopped");
            }

            @Override
            public double arrival() {
                return System.currentTimeMillis() / 1e3;
            }

            @Override
            public boolean reopens() {
                return true;
            }

            @Override
            public boolean ended() {
                return closed;
            }

            @Override
            public void close() {
                closed = true;
            }
        };
    }

    /** Gives mono samples until they break off. It can be called again, unless the source has {@link #ended}. */
    void play(int rate, Consumer<String> titles, SampleSink sink) throws IOException;

    /** When the samples that are being given reached this machine, in seconds since 1970. */
    double arrival();

    /** Whether playing again opens it afresh, and so is worth a wait. Otherwise it reads on. */
    boolean reopens();

    /** Whether no more audio can come. */
    boolean ended();

    /** Makes {@link #play} end soon. For any thread. */
    @Override
    void close();
}
