/** The reports that a subscription has mailed. */
@NullMarked
package org.spinwatch.alerts.report;

import org.jspecify.annotations.NullMarked;
