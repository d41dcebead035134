/** Writes a verification: as CSV, as JSON, and as a page for the client, alone or zipped with the audio. */
@NullMarked
package org.spinwatch.reports.verify.proof;

import org.jspecify.annotations.NullMarked;
