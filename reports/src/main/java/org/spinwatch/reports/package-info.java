/**
 * What users hand in or show to clients: royalty reports in {@code plays}, the weekly {@code chart}, and in {@code
 * verify} bookings and playlists held against the air. {@code AirSource} gives the last two what a cluster has heard.
 */
@NullMarked
package org.spinwatch.reports;

import org.jspecify.annotations.NullMarked;
