/**
 * {@code spinwatch evaluate}: a {@link org.spinwatch.cli.evaluate.Library} of the user's files is aired in distorted
 * {@link org.spinwatch.cli.evaluate.Broadcast}s, which each scheme's {@link org.spinwatch.cli.evaluate.Entrant} scans.
 */
@NullMarked
package org.spinwatch.cli.evaluate;

import org.jspecify.annotations.NullMarked;
