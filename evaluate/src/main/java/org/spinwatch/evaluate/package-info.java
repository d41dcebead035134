/**
 * An {@link org.spinwatch.evaluate.Evaluation} of the schemes: a
 * {@link org.spinwatch.evaluate.Library} of the user's files is aired in distorted
 * {@link org.spinwatch.evaluate.TrialBroadcast}s, which each scheme's {@link org.spinwatch.evaluate.Entrant} scans.
 */
@NullMarked
package org.spinwatch.evaluate;

import org.jspecify.annotations.NullMarked;
