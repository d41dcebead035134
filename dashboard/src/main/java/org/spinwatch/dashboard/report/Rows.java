package org.spinwatch.dashboard.report;

import java.io.IOException;
import org.spinwatch.dashboard.log.LoggedPlay;

/** Writes plays in one format. */
interface Rows {
    /** Takes the next play in order of start. */
    void add(LoggedPlay play) throws IOException;

    /** Writes what it has held back. */
    default void finish() throws IOException {}
}
