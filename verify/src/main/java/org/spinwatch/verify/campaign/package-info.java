/** Bookings that are kept in Kafka, and the events of their missed spots. */
@NullMarked
package org.spinwatch.verify.campaign;

import org.jspecify.annotations.NullMarked;
