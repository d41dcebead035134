/**
 * Bookings. {@code BookingSheet} reads them and {@code BookingChecker} gives the verdicts: {@code Order} is a booking with its
 * station, tracks and instants known, {@code AiringFit} how an airing would answer it, and {@code Extras} the airings left.
 */
@NullMarked
package org.spinwatch.reports.verify.bookings;

import org.jspecify.annotations.NullMarked;
