/** Dates, times, days, lengths and money, as people and their spreadsheets write them. */
@NullMarked
package org.spinwatch.sheets.cells;

import org.jspecify.annotations.NullMarked;
