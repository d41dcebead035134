/** The run command: starts the roles, watches them and stops them. */
@NullMarked
package org.spinwatch.cli.run;

import org.jspecify.annotations.NullMarked;
