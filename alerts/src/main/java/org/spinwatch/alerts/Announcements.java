package org.spinwatch.alerts;

import java.util.List;
import java.util.Set;
import org.spinwatch.alerts.rules.Delivery;

/** Who has been told that a play has started, kept until it ends, so that they can be told if it is no play. */
final class Announcements {
    private static final String PREFIX = "started/";

    private final RuleMemory memory;

    Announcements(RuleMemory memory) {
        this.memory = memory;
    }

    void keep(String playId, List<Delivery> sent) {
        memory.putAll(PREFIX + playId, sent.stream().map(Delivery::serial).toList());
    }

    /** The serials of those subscriptions, once. */
    Set<String> take(String playId) {
        return memory.takeAll(PREFIX + playId);
    }
}
