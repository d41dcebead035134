/** Keeps the audio that was heard, within its limits. */
@NullMarked
package org.spinwatch.archive;

import org.jspecify.annotations.NullMarked;
