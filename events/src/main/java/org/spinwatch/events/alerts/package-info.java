/** Subscriptions, and the alerts on their way to them. Start at {@link org.spinwatch.events.alerts.Subscriptions}. */
@NullMarked
package org.spinwatch.events.alerts;

import org.jspecify.annotations.NullMarked;
