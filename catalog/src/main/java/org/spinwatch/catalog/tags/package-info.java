/**
 * What audio files say of themselves. FFmpeg reads most tags; the readers here add those that it passes over, cuts
 * short or takes for Latin-1. Start at {@link org.spinwatch.catalog.tags.FileTags}.
 */
@NullMarked
package org.spinwatch.catalog.tags;

import org.jspecify.annotations.NullMarked;
