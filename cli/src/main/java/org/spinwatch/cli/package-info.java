/** The entry point. Each family of commands has a subpackage, and none of them refers back to this one. */
@NullMarked
package org.spinwatch.cli;

import org.jspecify.annotations.NullMarked;
