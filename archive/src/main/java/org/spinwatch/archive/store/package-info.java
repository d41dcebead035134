/**
 * The stations' audio, as Kafka keeps it. Read it with {@link org.spinwatch.archive.store.KeptAudio}.
 *
 * <pre>
 * chunks -> Compressor -> Blocks -> AudioWriter -> [audio.kept] or [evidence], and their Reels -> [reels]
 * [reels] -> Directory -> KeptAudio -> Walk -> chunks, from blocks and from the AudioQueue
 * </pre>
 */
@NullMarked
package org.spinwatch.archive.store;

import org.jspecify.annotations.NullMarked;
