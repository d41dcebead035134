/** The audio topic as the matchers see it: how far behind they are, and chunks read again. */
@NullMarked
package org.spinwatch.stream.queue;

import org.jspecify.annotations.NullMarked;
