/** The role that keeps the play log and serves the API and the page. */
@NullMarked
package org.spinwatch.dashboard;

import org.jspecify.annotations.NullMarked;
