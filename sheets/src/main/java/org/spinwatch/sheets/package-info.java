/** Reads CSV files as spreadsheets save them. Start at {@link org.spinwatch.sheets.Sheet}. */
@NullMarked
package org.spinwatch.sheets;

import org.jspecify.annotations.NullMarked;
