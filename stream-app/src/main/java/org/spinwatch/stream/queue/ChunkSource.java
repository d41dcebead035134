package org.spinwatch.stream.queue;

import java.util.Map;
import java.util.NavigableSet;
import org.spinwatch.core.model.Chunk;

/** Gives chunks of the audio topic again. */
@FunctionalInterface
public interface ChunkSource {
    record Entry(String station, Chunk chunk) {}

    /** By offset, those of the wanted chunks that are still there. */
    Map<Long, Entry> read(int partition, NavigableSet<Long> offsets);
}
