/**
 * Radio stations on the loopback address, for the demo, tests and benchmarks.
 */
@NullMarked
package org.spinwatch.ingest.loopback;

import org.jspecify.annotations.NullMarked;
