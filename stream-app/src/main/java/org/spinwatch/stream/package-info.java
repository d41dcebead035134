/**
 * Chunks in, play and health events out. {@link org.spinwatch.stream.monitor.StationMonitor} does the work for one station
 * and knows nothing of Kafka; {@link org.spinwatch.stream.MatcherRole} runs it in Kafka Streams, exactly once.
 */
@NullMarked
package org.spinwatch.stream;

import org.jspecify.annotations.NullMarked;
