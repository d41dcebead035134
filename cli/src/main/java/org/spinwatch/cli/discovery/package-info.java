/** The commands that find items in recordings, and that go through those found live. */
@NullMarked
package org.spinwatch.cli.discovery;

import org.jspecify.annotations.NullMarked;
