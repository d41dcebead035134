/** The play log: a SQLite projection of the plays, health, catalog and stations topics, and the queries on it. */
@NullMarked
package org.spinwatch.playlog;

import org.jspecify.annotations.NullMarked;
