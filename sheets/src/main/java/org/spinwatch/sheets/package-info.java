/** Reads and writes CSV and .xlsx files. Start at {@link org.spinwatch.sheets.Sheet}. */
@NullMarked
package org.spinwatch.sheets;

import org.jspecify.annotations.NullMarked;
