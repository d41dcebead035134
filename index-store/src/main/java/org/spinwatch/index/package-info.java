/**
 * The catalogue's local index, and keeping it in step with Kafka. Start at {@link org.spinwatch.index.IndexStore}.
 *
 * <p>RocksDB holds the tracks, their sub-fingerprints, the offsets read and the list of posting tables. The tables are
 * immutable mapped files beside it, which count only once a RocksDB write has listed them.
 */
@NullMarked
package org.spinwatch.index;

import org.jspecify.annotations.NullMarked;
