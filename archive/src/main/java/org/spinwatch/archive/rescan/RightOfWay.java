package org.spinwatch.archive.rescan;

import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;

/** Holds a re-scan's threads for as long as the live matchers are behind. Thread-safe. */
public final class RightOfWay {
    private final Offsets offsets;
    private Map<TopicPartition, Long> due = Map.of();
    private boolean yielding;
    private boolean cancelled;

    public RightOfWay(Offsets offsets) {
        this.offsets = offsets;
    }

    /**
     * Looks whether matchers are running that have not yet committed the audio that was there at the last look, and
     * says so. They commit every second, so looks must be further apart than that. Only one thread may look.
     */
    public boolean look() {
        Map<TopicPartition, Long> reached = offsets.starts(Topics.AUDIO);
        offsets.committed(Groups.MATCHER, Topics.AUDIO)
                .forEach((partition, offset) -> reached.merge(partition, offset, Math::max));
        boolean behind =
                due.entrySet().stream().anyMatch(end -> reached.getOrDefault(end.getKey(), 0L) < end.getValue())
                        && offsets.isActive(Groups.MATCHER);
        due = offsets.ends(Topics.AUDIO);
        synchronized (this) {
            yielding = behind;
            notifyAll();
        }
        return behind;
    }

    /** Returns when the thread may go on, or throws {@link CancellationException}. */
    synchronized void pass() {
        try {
            while (yielding && !cancelled) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        if (cancelled) {
            throw new CancellationException();
        }
    }

    synchronized void cancel() {
        cancelled = true;
        notifyAll();
    }
}
