/** The catalogue as Kafka holds it: an entry for each track, and its fingerprint in parts. */
@NullMarked
package org.spinwatch.core.catalog;

import org.jspecify.annotations.NullMarked;
