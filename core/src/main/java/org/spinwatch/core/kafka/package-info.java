/** The {@code Topics}, and the means to read and write them. Start at {@link org.spinwatch.core.kafka.Cluster}. */
@NullMarked
package org.spinwatch.core.kafka;

import org.jspecify.annotations.NullMarked;
