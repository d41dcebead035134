/** Bookings that are kept in Kafka, and the events of their missed spots. */
@NullMarked
package org.spinwatch.reports.verify.campaign;

import org.jspecify.annotations.NullMarked;
