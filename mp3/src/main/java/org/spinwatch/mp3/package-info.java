/**
 * MPEG-1, 2 and 2.5 Layer III, by ISO/IEC 11172-3 and 13818-3. {@code FrameReader} goes from a frame's bytes to
 * dequantised coefficients, and {@code LowBand} from those to mono samples. Both leave out the frequencies that are not
 * wanted, which no library at hand does.
 */
@NullMarked
package org.spinwatch.mp3;

import org.jspecify.annotations.NullMarked;
