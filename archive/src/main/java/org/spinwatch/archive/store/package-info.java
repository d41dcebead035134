/**
 * The stations' audio, as Kafka keeps it. Read it with {@link org.spinwatch.archive.store.KeptAudio}.
 *
 * <pre>
 * chunks -> Compressor -> Block -> AudioWriter -> [audio.kept] or [evidence], and a BlockIndexEntry -> [reels]
 * [reels] -> BlockIndex -> KeptAudio -> AudioCursor -> chunks, from blocks and from the QueuedAudio
 * </pre>
 */
@NullMarked
package org.spinwatch.archive.store;

import org.jspecify.annotations.NullMarked;
