/** The commands that match audio after it has aired: re-scans and recordings. */
@NullMarked
package org.spinwatch.cli.archive;

import org.jspecify.annotations.NullMarked;
