/** The play log: a SQLite projection of the plays, health, catalog and stations topics, and the queries on it. */
@NullMarked
package org.spinwatch.dashboard.log;

import org.jspecify.annotations.NullMarked;
