/**
 * All that the services share: the {@link org.spinwatch.events.Topics topics}, their records with versioned codecs,
 * and the means to reach a {@link org.spinwatch.events.Cluster}. Every record's key is text.
 */
@NullMarked
package org.spinwatch.events;

import org.jspecify.annotations.NullMarked;
