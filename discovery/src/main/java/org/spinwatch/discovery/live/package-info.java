/**
 * The discovery role. {@code DiscoveryRole} decides which process works, and a {@code Shift} does the work. {@code
 * AudioFeed} reads what the matchers have been through, and each station's {@code Ear} makes {@code Sketch}es of
 * what no play explains. {@code Recall} searches and remembers those, in a {@code MemoryFile}, and {@code Finds}
 * publishes the items. {@code Keeper} looks after them, and {@code Succession} lets them give way to real
 * recordings. {@code Progress} is how far all this has come.
 */
@NullMarked
package org.spinwatch.discovery.live;

import org.jspecify.annotations.NullMarked;
