/**
 * Matches audio after it has aired, and logs what the log lacks. A {@link org.spinwatch.archive.rescan.Rescan} and
 * {@code recording add} both match with a {@link org.spinwatch.archive.rescan.StationScan}, and log through {@link
 * org.spinwatch.archive.rescan.LatePlays}.
 */
@NullMarked
package org.spinwatch.archive.rescan;

import org.jspecify.annotations.NullMarked;
