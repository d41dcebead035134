/** Reads CSV files as spreadsheets save them. Start at {@link org.spinwatch.cli.csv.Sheet}. */
@NullMarked
package org.spinwatch.cli.csv;

import org.jspecify.annotations.NullMarked;
