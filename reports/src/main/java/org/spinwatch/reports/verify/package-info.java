/**
 * Holds what was promised against what aired. {@link org.spinwatch.playlog.AirplayView} is all that it knows of the play log,
 * and a {@link org.spinwatch.reports.verify.Verification} is what comes out.
 *
 * <p>{@code bookings} and {@code playlist} read and judge a sheet, {@code proof} writes the result, and {@code campaign}
 * stores bookings.
 */
@NullMarked
package org.spinwatch.reports.verify;

import org.jspecify.annotations.NullMarked;
