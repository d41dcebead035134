/**
 * The {@code mdct} scheme (Jiao, Yang, Li and Niu, "MDCT-Based Perceptual Hashing for Compressed Audio Content
 * Identification"), and the half of an MP3 decoder that it needs: {@code Mp3Reader} goes from bytes to dequantised
 * coefficients, by ISO/IEC 11172-3 and 13818-3, and makes no samples.
 */
@NullMarked
package org.spinwatch.fingerprint.mdct;

import org.jspecify.annotations.NullMarked;
