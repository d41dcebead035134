/**
 * The default scheme: DCT multiple hashing in three lanes. docs/matching.md explains it.
 *
 * <p>Audio goes through {@code Spectra}, {@code Bands} and a {@code Lane} each into a {@code View}. {@code Search}
 * turns hits into {@code Lead}s, {@code Evidence} decides which to believe, and {@code Plays} joins those into plays.
 * Only {@code LaneScheme} is visible outside.
 */
@NullMarked
package org.spinwatch.fingerprint.lanes;

import org.jspecify.annotations.NullMarked;
