/** Ranges of time. */
@NullMarked
package org.spinwatch.core.time;

import org.jspecify.annotations.NullMarked;
