/**
 * Fits the matcher's two models, for {@code bin/bench fit}. docs/models.md has the method.
 *
 * <ul>
 *   <li>{@code Corpus} reads music and speech, and catalogues the music.
 *   <li>{@code Scenes} mixes a {@code Scene} of known contents, and {@code Transmission} airs it as a station would.
 *   <li>{@code Examples} runs the real matcher over scenes, and labels what it asks its models.
 *   <li>{@code Trainer} fits a network to those, and {@code Fit} is the command.
 * </ul>
 */
package org.spinwatch.evaluate.fit;
