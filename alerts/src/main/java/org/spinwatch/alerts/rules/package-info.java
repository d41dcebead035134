/** Subscriptions, and the alerts on their way to them. Start at {@link org.spinwatch.alerts.rules.Subscriptions}. */
@NullMarked
package org.spinwatch.alerts.rules;

import org.jspecify.annotations.NullMarked;
