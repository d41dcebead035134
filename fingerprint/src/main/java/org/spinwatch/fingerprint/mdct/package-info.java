/**
 * The {@code mdct} scheme (Jiao, Yang, Li and Niu, "MDCT-Based Perceptual Hashing for Compressed Audio Content
 * Identification"). It hashes an MP3's own coefficients, and makes no samples.
 */
@NullMarked
package org.spinwatch.fingerprint.mdct;

import org.jspecify.annotations.NullMarked;
