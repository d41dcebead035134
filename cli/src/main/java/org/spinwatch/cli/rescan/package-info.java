/** Finds plays in the archived audio that the log lacks, as after tracks have been added. */
@NullMarked
package org.spinwatch.cli.rescan;

import org.jspecify.annotations.NullMarked;
