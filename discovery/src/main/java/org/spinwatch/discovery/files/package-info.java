/**
 * The search for repeats on recordings: {@code Survey} drives it, and {@code BestCopies} saves what it found.
 */
@NullMarked
package org.spinwatch.discovery.files;

import org.jspecify.annotations.NullMarked;
