/** A catalogue that is split: each shard's matchers write what they heard, and {@code ShardMerger} joins their results. */
@NullMarked
package org.spinwatch.stream.shard;

import org.jspecify.annotations.NullMarked;
