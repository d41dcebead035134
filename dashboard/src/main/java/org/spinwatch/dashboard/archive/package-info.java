/** Reads the audio topic by station and time. */
@NullMarked
package org.spinwatch.dashboard.archive;

import org.jspecify.annotations.NullMarked;
