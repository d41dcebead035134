package org.spinwatch.ingest.source;

import java.time.Instant;
import java.util.Optional;

/** Passes all on to a listener and counts the samples. What a mirror says counts only once it gives audio too. */
final class Counted implements Listener {
    private final Listener listener;
    private long samples;
    private Optional<Instant> firstStamp = Optional.empty();

    Counted(Listener listener) {
        this.listener = listener;
    }

    long samples() {
        return samples;
    }

    @Override
    public void accept(short[] more, int offset, int length) {
        firstStamp.ifPresent(listener::stamp);
        firstStamp = Optional.empty();
        samples += length;
        listener.accept(more, offset, length);
    }

    @Override
    public void format(Format format) {
        listener.format(format);
    }

    @Override
    public void waited(double seconds) {
        listener.waited(seconds);
    }

    @Override
    public void title(String title) {
        listener.title(StreamTitles.mend(title));
    }

    @Override
    public void stamp(Instant time) {
        if (samples == 0) {
            firstStamp = Optional.of(time);
        } else {
            listener.stamp(time);
        }
    }

    @Override
    public void segmented(double seconds) {
        listener.segmented(seconds);
    }

    @Override
    public void window(double seconds) {
        listener.window(seconds);
    }

    @Override
    public void recorded() {
        listener.recorded();
    }

    @Override
    public void diverted() {
        listener.diverted();
    }

    @Override
    public Optional<Instant> heardUntil() {
        return listener.heardUntil();
    }

    @Override
    public void step(String what) {
        firstStamp = Optional.empty();
        listener.step(what);
    }
}
