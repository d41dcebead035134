/** The commands that list and review plays, and the options that choose them. */
@NullMarked
package org.spinwatch.cli.plays;

import org.jspecify.annotations.NullMarked;
