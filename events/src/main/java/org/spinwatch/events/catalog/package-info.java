/** The catalogue as Kafka holds it: an entry for each track, and its fingerprint in parts. */
@NullMarked
package org.spinwatch.events.catalog;

import org.jspecify.annotations.NullMarked;
