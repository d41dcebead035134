/**
 * Items, and what users make of them. Discovery writes {@code Item}s and users write {@code Verdict}s, so neither
 * overwrites the other. {@code Items} reads both, and {@code Listing} puts them together with the name that {@code
 * Titles} votes. {@code Desk} carries out what users decide, and {@code Airplay} turns airings into plays.
 */
@NullMarked
package org.spinwatch.items;

import org.jspecify.annotations.NullMarked;
