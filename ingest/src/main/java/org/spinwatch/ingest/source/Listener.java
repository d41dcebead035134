package org.spinwatch.ingest.source;

import java.time.Instant;
import java.util.Optional;
import org.spinwatch.codec.SampleSink;

/** Takes one connection's samples, and what the station says about them. */
public interface Listener extends SampleSink {
    /** The stream's own title from here on; empty if it has none. */
    void title(String title);

    /** The next sample aired at this time. */
    void stamp(Instant time);

    /** Audio comes in segments up to this long, with nothing between them. */
    void segmented(double seconds);

    /** A segment stays listed for this long, so a new connection can fetch what an old one has missed. */
    default void window(double seconds) {}

    /** The URL is a file, which arrives as fast as it is read. */
    void recorded();

    /** That file is not the one that the station's URL names: a redirect led to it. */
    default void diverted() {}

    /** A continuous stream had nothing to read for this long. */
    default void waited(double seconds) {}

    /** Where the audio of earlier connections ends. A source that can go back that far will. */
    default Optional<Instant> heardUntil() {
        return Optional.empty();
    }

    /** A step on the way to the audio, such as a redirect, in a user's words and free of passwords. */
    default void step(String what) {}
}
