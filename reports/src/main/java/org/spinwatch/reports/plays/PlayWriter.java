package org.spinwatch.reports.plays;

import java.io.IOException;
import org.spinwatch.playlog.LoggedPlay;

/** Writes plays in one format. */
interface PlayWriter {
    /** Takes the next play in order of start. */
    void add(LoggedPlay play) throws IOException;

    /** Writes what it has held back. */
    default void finish() throws IOException {}
}
