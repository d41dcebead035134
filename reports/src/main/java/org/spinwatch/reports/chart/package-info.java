/** The weekly chart, and a track's plays week by week. Weeks and dayparts are each station's own. */
@NullMarked
package org.spinwatch.reports.chart;

import org.jspecify.annotations.NullMarked;
