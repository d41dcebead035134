/** Finds plays in the archived audio that the log lacks, as after tracks have been added. */
@NullMarked
package org.spinwatch.archive.rescan;

import org.jspecify.annotations.NullMarked;
