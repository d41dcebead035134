package org.spinwatch.stream.monitor;

import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.spinwatch.core.model.Event;

/** Where a {@code MatchProcessor}'s results go. Each kind of matcher passes on only its own. */
public interface Outlet {
    default void event(ProcessorContext<String, byte[]> context, String station, Event event) {}

    default void setAside(ProcessorContext<String, byte[]> context, Record<String, byte[]> record, String cause) {}

    /** Comes last for every record of the audio topic, readable or not. */
    default void heard(ProcessorContext<String, byte[]> context, byte[] claims) {}
}
