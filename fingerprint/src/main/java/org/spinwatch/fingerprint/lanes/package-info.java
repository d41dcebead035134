/**
 * The default scheme: DCT multiple hashing in three lanes. docs/matching.md explains it; this is a map of its files,
 * in the order in which audio passes through them. Only {@code LaneScheme}, and what it takes to fit its
 * models, is visible outside.
 *
 * <h2>Entrances</h2>
 *
 * <ul>
 *   <li>{@code LaneScheme} names the scheme and makes the next three.
 *   <li>{@code LaneExtractor} turns a track into rows and postings.
 *   <li>{@code LaneMatcher} drives the stages below over a station's audio, and saves and restores their state.
 *   <li>{@code Duplicates} finds the tracks that hold one recording.
 *   <li>{@code Grid} has the units that all stages share: frames, rows, steps and pitch.
 * </ul>
 *
 * <h2>1. Samples to bits</h2>
 *
 * <ul>
 *   <li>{@code Spectra} keeps the recent samples, and {@code SpectrumCache} transforms them.
 *   <li>{@code Bands} cuts a spectrum into bands at one pitch, and {@code Amplitudes} keeps the results.
 *   <li>{@code Lane} describes the three lanes, and {@code LaneFilter} runs the DCT of one.
 *   <li>{@code Levels} packs how loud a moment is.
 *   <li>{@code BitView} holds the bits and levels of the recent audio at one pitch.
 *   <li>{@code Air} holds a station's views, and says which frames can be read.
 *   <li>{@code TrackRows} writes and reads the same for a track; {@code Featureless} blanks the rows that say nothing.
 * </ul>
 *
 * <p>Beside the bits run the peaks: {@code PeakSpectra} finds their heights, {@code PeakPicker} keeps a track's as {@code
 * Peak}s, and {@code PeakView} holds the air's.
 *
 * <h2>2. Bits to hits</h2>
 *
 * <ul>
 *   <li>{@code KeyTable} says which bits make a key, and {@code KeyPicker} which moments get one.
 *   <li>{@code KeySearch} looks the air's keys up, and ranks the hits.
 *   <li>{@code PeakPairs} and {@code PeakSearch} do the same with pairs of peaks, where {@code NoiseFloor} finds noise.
 * </ul>
 *
 * <h2>3. Hits to leads</h2>
 *
 * <ul>
 *   <li>{@code Line} lays a track on the air, {@code Comparison} measures how well it agrees there, and {@code
 *       LineFitter} finds the best line.
 *   <li>{@code Lead} follows a line, with an {@code EdgeWalk} in each direction to find where the track is heard.
 *   <li>{@code Leads} decides when to search, makes leads of hits, and keeps those that are not believed yet.
 *   <li>{@code PeakLeads} makes those that follow peaks, and {@code Reach} bounds the pitch and speed of all.
 * </ul>
 *
 * <h2>4. Believing a lead</h2>
 *
 * <ul>
 *   <li>{@code Exposure} measures agreement where least covers the track, and {@code Shortfall} where the air
 *       lacks what the track has.
 *   <li>{@code Evidence} makes {@code Features} of those for a {@code Classifier}. The two {@code Classifiers} are each a
 *       fitted {@code Network}.
 *   <li>{@code PeakComparison} and {@code PeakEvidence} measure the peaks.
 * </ul>
 *
 * <h2>5. Leads to plays</h2>
 *
 * <ul>
 *   <li>{@code Plays} gives each believed lead to a {@code Play}, and reports starts and ends.
 *   <li>{@code Kinship} says whether two leads hear the same sound, and {@code Sequel} whether a track that is heard
 *       again is the same airing. {@code Echoes} holds back what only repeats a part of the last one.
 *   <li>{@code Contender} is one track's claim to a play, and {@code StrengthCurve} its agreement over time.
 *   <li>{@code Differences} finds where the air has a contender's music but not its own sound, as a look-alike does.
 *   <li>{@code Fringes} follows it into cover, and {@code CutPauses} counts the {@code Splice}s at its edges.
 * </ul>
 */
@NullMarked
package org.spinwatch.fingerprint.lanes;

import org.jspecify.annotations.NullMarked;
