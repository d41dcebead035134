/**
 * Block matching, which all the published schemes share: look a block's sub-fingerprints up, rank the places that
 * they point to by hits, and accept the first whose bit error rate (BER) is under a threshold.
 *
 * <p>A scheme gives a {@link org.spinwatch.fingerprint.blocks.BlockRule} and its frames. The papers stop at naming
 * one block, so the turning of blocks into plays, in {@link org.spinwatch.fingerprint.blocks.BlockTracker}, is ours.
 */
@NullMarked
package org.spinwatch.fingerprint.blocks;

import org.jspecify.annotations.NullMarked;
