/** {@code spinwatch recording}. */
@NullMarked
package org.spinwatch.cli.recording;

import org.jspecify.annotations.NullMarked;
