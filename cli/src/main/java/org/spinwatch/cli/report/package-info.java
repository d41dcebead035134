/** The commands for reports, their layouts and the chart. */
@NullMarked
package org.spinwatch.cli.report;

import org.jspecify.annotations.NullMarked;
