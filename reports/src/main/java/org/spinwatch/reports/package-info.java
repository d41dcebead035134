/** Joins the module {@code verify} to a cluster. Like that module, it may change in any release. */
@NullMarked
package org.spinwatch.reports;

import org.jspecify.annotations.NullMarked;
