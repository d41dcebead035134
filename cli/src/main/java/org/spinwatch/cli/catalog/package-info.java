/** {@code spinwatch catalog}. */
@NullMarked
package org.spinwatch.cli.catalog;

import org.jspecify.annotations.NullMarked;
