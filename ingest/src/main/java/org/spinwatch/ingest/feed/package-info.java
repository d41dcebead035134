/** Audio from a sound card, a pipe or another local source. Start at {@link org.spinwatch.ingest.feed.FeedRole}. */
@NullMarked
package org.spinwatch.ingest.feed;

import org.jspecify.annotations.NullMarked;
