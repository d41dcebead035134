/** The wavelet scheme of Hsieh and Wang, "Feature Extraction for Audio Fingerprinting Using Wavelet Transform". */
@NullMarked
package org.spinwatch.fingerprint.wavelet;

import org.jspecify.annotations.NullMarked;
