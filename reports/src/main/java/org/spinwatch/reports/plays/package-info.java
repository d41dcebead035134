/** The files that users hand in, and what they should know before they do. */
@NullMarked
package org.spinwatch.reports.plays;

import org.jspecify.annotations.NullMarked;
