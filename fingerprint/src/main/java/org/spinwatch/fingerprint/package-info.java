/**
 * Samples to sub-fingerprints, and sub-fingerprints to plays. Start at {@link org.spinwatch.fingerprint.Scheme}.
 *
 * <p>Nothing here does I/O or reads a clock: time is counted in samples, so the same audio and index always give the
 * same plays.
 */
@NullMarked
package org.spinwatch.fingerprint;

import org.jspecify.annotations.NullMarked;
