/**
 * Bytes to samples and back, on the bundled FFmpeg. Files and streams share one {@link
 * org.spinwatch.codec.Decoder}, so the same bytes give the same samples. FFmpeg is handed bytes and is allowed
 * to open no file, whatever those bytes tell it.
 */
@NullMarked
package org.spinwatch.codec;

import org.jspecify.annotations.NullMarked;
