/**
 * Turns events into alerts and delivers them. Start at {@link org.spinwatch.alerts.AlertsRole}.
 *
 * <p>An alert is written to the deliveries topic, in one transaction with the offset of its event, before it is sent,
 * and is removed after it has arrived. A crash can therefore repeat an alert, under the same id, but not lose one.
 */
@NullMarked
package org.spinwatch.alerts;

import org.jspecify.annotations.NullMarked;
