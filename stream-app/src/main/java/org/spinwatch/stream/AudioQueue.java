package org.spinwatch.stream;

import java.util.Map;
import java.util.NavigableSet;
import org.spinwatch.events.Chunk;

/** Gives chunks of the audio topic again. */
@FunctionalInterface
interface AudioQueue {
    record Entry(String station, Chunk chunk) {}

    /** By offset, those of the wanted chunks that are still there. */
    Map<Long, Entry> read(int partition, NavigableSet<Long> offsets);
}
