package org.spinwatch.ingest.source;

import java.time.Instant;
import org.spinwatch.ingest.codec.SampleSink;

/** Takes one connection's samples, and what the station says about them. */
public interface Listener extends SampleSink {
    /** The stream's own title from here on; empty if it has none. */
    void title(String title);

    /** The next sample aired at this time. */
    void stamp(Instant time);

    /** Audio comes in segments up to this long, with nothing between them. */
    void segmented(double seconds);

    /** The URL is a file, which arrives as fast as it is read. */
    void recorded();
}
