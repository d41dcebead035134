/** What every process needs: roles, threads, locks, and the failures that users should read. */
@NullMarked
package org.spinwatch.core.runtime;

import org.jspecify.annotations.NullMarked;
