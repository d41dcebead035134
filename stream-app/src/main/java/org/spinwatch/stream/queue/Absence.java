package org.spinwatch.stream.queue;

/** Tells a station that has stopped from one whose audio is only held up. */
@FunctionalInterface
public interface Absence {
    /**
     * Whether no more audio is to be waited for.
     *
     * @param heardMillis when this process last took a chunk of the station, or took over its partition
     */
    boolean isGone(String station, int partition, long heardMillis);
}
