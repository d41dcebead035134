/** The commands on the play log, and the other modules' work that the dashboard offers. */
@NullMarked
package org.spinwatch.cli.dashboard;

import org.jspecify.annotations.NullMarked;
