/** {@code spinwatch scan}: the matcher and the local index on recordings, without Kafka. */
@NullMarked
package org.spinwatch.cli.scan;

import org.jspecify.annotations.NullMarked;
