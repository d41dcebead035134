/**
 * A station's own log of what it played. {@code PlaylistFile} reads one, {@code TrackFinder} finds each line's track, {@code
 * Offset} the error of the log's clock, and {@code Reconciler} where log and air differ.
 */
@NullMarked
package org.spinwatch.reports.verify.playlist;

import org.jspecify.annotations.NullMarked;
