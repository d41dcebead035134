/** The commands {@code verify} and {@code campaign}. */
@NullMarked
package org.spinwatch.cli.verify;

import org.jspecify.annotations.NullMarked;
