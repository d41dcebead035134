/**
 * The discovery role. {@code DiscoveryRole} decides which process works, and a {@code DiscoverySession} does the work. {@code
 * AudioFeed} reads what the matchers have been through, and each station's {@code StationSketcher} makes {@code Sketch}es of
 * what no play explains. {@code SketchMemory} searches and remembers those, in a {@code MemoryFile}, and {@code Finds}
 * publishes the items. {@code ItemUpkeep} looks after them, and {@code ItemReplacer} lets them give way to real
 * recordings. {@code DiscoveryProgress} is how far all this has come.
 */
@NullMarked
package org.spinwatch.discovery.live;

import org.jspecify.annotations.NullMarked;
