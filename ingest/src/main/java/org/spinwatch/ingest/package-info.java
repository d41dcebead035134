/**
 * Keeps this process's share of the stations connected, and writes their audio to Kafka as chunks with true times.
 */
@NullMarked
package org.spinwatch.ingest;

import org.jspecify.annotations.NullMarked;
