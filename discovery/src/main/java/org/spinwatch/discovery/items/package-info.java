/**
 * Items, and what users make of them. Discovery writes {@code Item}s and users write {@code ItemDecision}s, so neither
 * overwrites the other. {@code Items} reads both, and {@code ItemListing} puts them together with the name that {@code
 * TitleVote} votes. {@code ItemActions} carries out what users decide, and {@code ItemPlays} turns airings into plays.
 */
@NullMarked
package org.spinwatch.discovery.items;

import org.jspecify.annotations.NullMarked;
