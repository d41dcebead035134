package org.spinwatch.stream;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.Unreadable;
import org.spinwatch.core.model.Event;
import org.spinwatch.stream.monitor.Outlet;

/** Writes the events, and the records that are set aside. All tasks of a process share one. */
final class EventOutlet implements Outlet {
    private static final Logger LOG = LoggerFactory.getLogger(EventOutlet.class);

    /** Hundreds of stations make dozens of events a second, which must share their commits. */
    private static final long NANOS_BETWEEN_COMMITS = 250_000_000;

    private final MatchMeters meters;
    private final AtomicLong askedNanos = new AtomicLong(System.nanoTime() - NANOS_BETWEEN_COMMITS);

    EventOutlet(MatchMeters meters) {
        this.meters = meters;
    }

    @Override
    public void event(ProcessorContext<String, byte[]> context, String station, Event event) {
        context.forward(
                new Record<>(station, event.encode(), context.currentSystemTimeMs()),
                event.type().topic());
        meters.emitted(event);
        // Subscribers see nothing until the transaction ends.
        long now = System.nanoTime();
        if (now - askedNanos.get() >= NANOS_BETWEEN_COMMITS) {
            askedNanos.set(now);
            context.commit();
        }
    }

    @Override
    public void setAside(ProcessorContext<String, byte[]> context, Record<String, byte[]> record, String cause) {
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        LOG.warn("Set aside {}-{}@{}: {}", origin.topic(), origin.partition(), origin.offset(), cause);
        meters.unreadable();
        context.forward(
                record.withHeaders(Unreadable.headers(origin.topic(), origin.partition(), origin.offset(), cause)),
                Topics.UNREADABLE);
    }
}
