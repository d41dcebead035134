/** The {@code alert} commands. */
@NullMarked
package org.spinwatch.cli.alert;

import org.jspecify.annotations.NullMarked;
