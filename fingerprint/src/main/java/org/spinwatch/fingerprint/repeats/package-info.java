/**
 * Finds what repeats in audio of which nothing is known. docs/discovery.md explains the method; this is a map of the
 * files, in the order in which audio passes through them. {@code Sketcher}, {@code Repeats} and {@code Repeat} are
 * visible outside.
 *
 * <ol>
 *   <li>{@code Sketcher} turns samples into rows, whose layout is in {@code SketchRows}.
 *   <li>{@code RowMemory} keeps the rows of all stations and indexes them; a {@code Tape} is one station's.
 *   <li>{@code RowSearch} looks a station's new rows up, and grows each hit along a {@code RowAlignment} into a {@code Match}.
 *   <li>{@code ItemFinder} turns finished matches into {@code RecurringAudio}s and their {@code Copy}s, unless {@code Choruses} says
 *       that a match lies within one piece of music.
 *   <li>{@code Cuts} says where an item is really two, and {@code Ends} where it ends and whether it has a twin.
 *   <li>{@code Repeats} drives all this, and describes each item as a {@code Repeat}.
 * </ol>
 */
@NullMarked
package org.spinwatch.fingerprint.repeats;

import org.jspecify.annotations.NullMarked;
