/** The entry point, and what every command shares. Each family of commands has a subpackage. */
@NullMarked
package org.spinwatch.cli;

import org.jspecify.annotations.NullMarked;
