/** The commands that manage stations. */
@NullMarked
package org.spinwatch.cli.station;

import org.jspecify.annotations.NullMarked;
