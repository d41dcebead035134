/** The Kafka broker that runs inside Spinwatch, and how the processes of one data folder share it. */
@NullMarked
package org.spinwatch.broker;

import org.jspecify.annotations.NullMarked;
