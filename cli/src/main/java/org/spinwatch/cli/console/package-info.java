/** What commands share of the terminal: tables, progress, the log and Ctrl-C. */
@NullMarked
package org.spinwatch.cli.console;

import org.jspecify.annotations.NullMarked;
