/** The running DCT, which the default scheme and {@code mlh} share. */
@NullMarked
package org.spinwatch.fingerprint.dct;

import org.jspecify.annotations.NullMarked;
