/** The role that serves the API and the page. The work behind them is that of the modules below. */
@NullMarked
package org.spinwatch.dashboard;

import org.jspecify.annotations.NullMarked;
