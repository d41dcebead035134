package org.spinwatch.alerts;

import java.time.Instant;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.core.runtime.UserException;

/** Writes the reports that subscriptions ask for. The play log is another module's, so the program supplies this. */
@FunctionalInterface
public interface Reports {
    /**
     * A report as it is attached.
     *
     * @param text its totals, and what its reader should know
     */
    @SuppressWarnings("ArrayRecordComponent") // It is only handed on.
    record File(String name, String mediaType, byte[] content, String text) {}

    /** The rule's report of that time. Throws a {@link UserException} that says why it cannot be written. */
    File write(Rule rule, Instant from, Instant to);
}
