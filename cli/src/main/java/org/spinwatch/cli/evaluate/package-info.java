/** {@code spinwatch evaluate}. */
@NullMarked
package org.spinwatch.cli.evaluate;

import org.jspecify.annotations.NullMarked;
