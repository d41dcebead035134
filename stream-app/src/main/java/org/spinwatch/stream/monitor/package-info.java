/** The work for one station, which knows nothing of Kafka. Start at {@link org.spinwatch.stream.monitor.StationMonitor}. */
@NullMarked
package org.spinwatch.stream.monitor;

import org.jspecify.annotations.NullMarked;
